using Floorwalker.Analysis.References;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.References;

public sealed class NameIndexTests : IDisposable
{
    private static readonly DateTime LongAgo = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly ScratchFolder _scratch = new();

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_name_is_found_only_as_a_whole_word()
    {
        Write("one.py", "pot.trim()", LongAgo);
        Write("two.py", "pot.trimmed = retrim", LongAgo);

        Assert.Equal(["one.py"], Index().PathsSpelling("trim"));
    }

    [Fact]
    public void A_file_that_is_written_again_with_the_same_size_is_read_again()
    {
        Write("one.py", "pot.trim()", LongAgo);
        Write("two.py", "pass", LongAgo);
        Assert.Empty(Index().PathsSpelling("fire"));

        Write("one.py", "pot.fire()", LongAgo.AddSeconds(1));

        Assert.Equal(["one.py"], Index().PathsSpelling("fire"));
    }

    [Fact]
    public void A_date_that_is_not_safely_past_is_not_trusted()
    {
        var date = DateTime.UtcNow.AddHours(1);
        Write("one.py", "pot.trim()", date);
        Write("two.py", "pass", LongAgo);
        Assert.Empty(Index().PathsSpelling("fire"));

        Write("one.py", "pot.fire()", date);

        Assert.Equal(["one.py"], Index().PathsSpelling("fire"));
    }

    private void Write(string name, string text, DateTime written)
    {
        _scratch.Write($"project/{name}", text);
        File.SetLastWriteTimeUtc(_scratch.PathOf($"project/{name}"), written);
    }

    private NameIndex Index() => new(
        new DiskTree(_scratch.PathOf("project")),
        ["one.py", "two.py"],
        new DiskCache(_scratch.PathOf("cache")),
        CancellationToken.None);
}
