using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.References;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.References;

public sealed class NameIndexTests : IDisposable
{
    private static readonly DateTime LongAgo = new(2020, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly ScratchFolder _scratch = new();
    private readonly Dictionary<string, string> _versions = [];
    private readonly List<string> _listed = [];

    public void Dispose() => _scratch.Dispose();

    [Fact]
    public void A_name_is_found_only_as_a_whole_word()
    {
        Write("one.py", "pot.trim()", LongAgo);
        Write("two.py", "pot.trimmed = retrim", LongAgo);

        Assert.Equal(["one.py"], PathsSpelling("trim"));
    }

    [Fact]
    public void A_file_that_is_written_again_with_the_same_size_is_read_again()
    {
        Write("one.py", "pot.trim()", LongAgo);
        Write("two.py", "pass", LongAgo);
        Assert.Empty(PathsSpelling("fire"));

        Write("one.py", "pot.fire()", LongAgo.AddSeconds(1));

        Assert.Equal(["one.py"], PathsSpelling("fire"));
    }

    [Fact]
    public void A_date_that_is_not_safely_past_is_not_trusted()
    {
        var date = DateTime.UtcNow.AddHours(1);
        Write("one.py", "pot.trim()", date);
        Write("two.py", "pass", LongAgo);
        Assert.Empty(PathsSpelling("fire"));

        Write("one.py", "pot.fire()", date);

        Assert.Equal(["one.py"], PathsSpelling("fire"));
    }

    [Theory]
    [InlineData("case.kiln = make()", "Any Assigned")]
    [InlineData("cls.kiln\t=make()", "Any Assigned")]
    [InlineData("cases[0].kiln = make()", "Any Assigned")]
    [InlineData("self.kiln = make()", "Any")]
    [InlineData("kiln = make(kiln=1)", "Any")]
    [InlineData("assert case.kiln == make()", "Any")]
    [InlineData("case.kiln", "Any")]
    [InlineData("case.kiln (1)", "Any Called")]
    [InlineData("from shop import kiln as oven", "Any Called")]
    [InlineData("def kiln(): ...", "Any")]
    [InlineData("class kiln(Base): ...", "Any")]
    public void An_assignment_and_a_call_are_told_from_other_mentions(string source, string spellings)
    {
        Write("one.py", source, LongAgo);
        var index = Index();

        var found = Enum.GetValues<Spelling>().Where(one => index.Has("one.py", SpelledNames.HashOf("kiln", one)));

        Assert.Equal(spellings, string.Join(' ', found));
    }

    [Fact]
    public void A_folder_is_not_listed_again_while_it_keeps_its_version()
    {
        Write("shop/one.py", "pot.trim()", LongAgo);
        Write("shop/back/two.py", "pot.trim()", LongAgo);
        _versions["shop"] = "first";
        var cold = PathsSpelling("trim");
        _listed.Clear();

        Assert.Equal(["shop/one.py", "shop/back/two.py"], cold);
        Assert.Equal(cold, PathsSpelling("trim"));
        Assert.Equal([""], _listed);
    }

    [Fact]
    public void A_folder_with_another_version_is_listed_again()
    {
        Write("shop/one.py", "pot.trim()", LongAgo);
        _versions["shop"] = "first";
        Assert.Empty(PathsSpelling("fire"));

        Write("shop/back/two.py", "pot.fire()", LongAgo);
        _versions["shop"] = "second";

        Assert.Equal(["shop/back/two.py"], PathsSpelling("fire"));
    }

    [Fact]
    public void A_folder_with_a_file_that_may_still_be_changing_is_not_kept()
    {
        Write("shop/back/one.py", "pot.trim()", DateTime.UtcNow.AddHours(1));
        _versions["shop"] = "first";
        Assert.Empty(PathsSpelling("fire"));

        Write("shop/back/one.py", "pot.fire()", LongAgo);

        Assert.Equal(["shop/back/one.py"], PathsSpelling("fire"));
    }

    private void Write(string name, string text, DateTime written)
    {
        _scratch.Write($"project/{name}", text);
        File.SetLastWriteTimeUtc(_scratch.PathOf($"project/{name}"), written);
    }

    private List<string> PathsSpelling(string name) => Index().PathsWith(SpelledNames.HashOf(name, Spelling.Any));

    private NameIndex Index()
    {
        var tree = new DiskTree(_scratch.PathOf("project"));
        var sources = new SourceFiles(tree, Settings.Default);
        var folders = new ProjectFolders("", List, _versions.GetValueOrDefault);
        return new NameIndex(tree, folders, new DiskCache(_scratch.PathOf("cache")), CancellationToken.None);

        IEnumerable<(string Path, bool IsFolder)> List(string folder)
        {
            _listed.Add(folder);
            return sources.In(folder);
        }
    }
}
