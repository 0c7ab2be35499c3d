using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Tests.Checking;

public sealed class MemoryLimitTests
{
    private const long Megabyte = 1024 * 1024;
    private const string TooMuchCode = "checking so much code would take over 450 MB of memory";

    [Fact]
    public void The_string_annotations_of_a_file_count_towards_its_limit()
    {
        var meter = new MemoryMeter();
        meter.Add(449 * Megabyte);
        var union = Repeat("a|", 1_000) + "a";

        var error = Assert.Throws<UnreadableException>(() =>
            Enumerable.Range(0, 10).Select(_ => PythonParser.ParseExpression(union, meter)).ToList());

        Assert.Equal(TooMuchCode, error.Message);
    }

    [Fact]
    public void A_check_that_has_used_much_of_a_full_heap_reads_no_more_and_another_goes_on()
    {
        // The heap of the process that runs the tests is always larger than this.
        var greedy = new MemoryBudget(files: 1, heapBytes: Megabyte);
        var modest = new MemoryBudget(files: 1, heapBytes: Megabyte);
        greedy.Spend(_ => new byte[Megabyte]);

        Assert.True(Assert.Throws<UnreadableException>(() => greedy.Spend(_ => 1)).IsIncidental);
        Assert.Equal(1, modest.Spend(_ => 1));
    }

    private static string Repeat(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
}
