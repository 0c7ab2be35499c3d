using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Tests.Specs;
using Floorwalker.Testing;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Analysis.Tests.Checking;

/// <summary>These fill the heap that every check in the process watches, so no other test runs beside them.</summary>
[CollectionDefinition(nameof(MemoryLimitTests), DisableParallelization = true)]
[Collection(nameof(MemoryLimitTests))]
public sealed class MemoryLimitTests
{
    private const long Megabyte = 1024 * 1024;
    private const string TooMuchCode = "checking so much code would take over 450 MB of memory";

    [Fact]
    public void A_dense_file_within_the_size_limit_is_named_and_the_one_beside_it_is_checked()
    {
        var dense = Repeat("a,b,c,d,e,f,g,h\n", 900_000);
        using var project = new SampleProject(("dense.py", dense), ("app.py", "from kiln import Vase\n"));

        var report = project.Check();

        Assert.Equal(new Unchecked("dense.py", TooMuchCode), Assert.Single(report.Unchecked));
        Assert.Equal("app.py", Assert.Single(report.Findings).Path);
    }

    [Fact]
    public void A_tiny_wheel_that_holds_such_a_file_is_named_too()
    {
        var wheel = new Package("loom", "1.0").With("loom.py", Repeat("a,b,c,d,e,f,g,h\n", 900_000));
        using var scratch = new ScratchFolder()
            .Write($"releases/{wheel.WheelName}", wheel.Wheel())
            .Write("requirements.txt", "loom>=1.0\n")
            .Write("app.py", "import loom\nloom.weave()\n");
        using var library = new ReleaseLibrary(new ReleaseOptions { FindLinks = [scratch.PathOf("releases")] });
        var tree = new DiskTree(scratch.Root);

        var report = new Checker(library).Check(new(tree, ["app.py"], Settings.Read(tree)), CancellationToken.None);

        Assert.InRange(wheel.Wheel().Length, 1, 200_000);
        Assert.Equal($"loom.py in release 1.0 cannot be read: {TooMuchCode}", Assert.Single(report.Unchecked).Reason);
    }

    [Fact]
    public void A_generated_file_of_five_megabytes_is_checked()
    {
        var messages = Enumerable.Range(0, 14_000).Select(n => $""""
            class Message{n}(Base):
                """A message of the service, as its schema describes it.

                Fields:
                  name: The name of the resource, which is unique within its project and its region.
                  size: How many items the resource holds, or nothing when that is not known yet.
                """

                name = StringField(1, required=True)
                size = IntegerField(2, variant=Variant.INT32)

            """");
        var text = $"{string.Concat(messages)}from kiln import Vase\n";
        using var project = new SampleProject(("messages.py", text));

        var report = project.Check();

        Assert.InRange(text.Length, 5_000_000, 6_000_000);
        Assert.Empty(report.Unchecked);
        Assert.Equal("kiln.Vase", Assert.Single(report.Findings).Symbol);
    }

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
