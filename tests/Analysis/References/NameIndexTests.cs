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

        Assert.Equal(["one.py"], Spelling("trim"));
    }

    [Fact]
    public void A_file_that_is_written_again_with_the_same_size_is_read_again()
    {
        Write("one.py", "pot.trim()", LongAgo);
        Write("two.py", "pass", LongAgo);
        Assert.Empty(Spelling("fire"));

        Write("one.py", "pot.fire()", LongAgo.AddSeconds(1));

        Assert.Equal(["one.py"], Spelling("fire"));
    }

    [Fact]
    public void A_date_that_is_not_safely_past_is_not_trusted()
    {
        var date = DateTime.UtcNow.AddHours(1);
        Write("one.py", "pot.trim()", date);
        Write("two.py", "pass", LongAgo);
        Assert.Empty(Spelling("fire"));

        Write("one.py", "pot.fire()", date);

        Assert.Equal(["one.py"], Spelling("fire"));
    }

    [Theory]
    [InlineData("case.kiln = make()", true)]
    [InlineData("cls.kiln\t=make()", true)]
    [InlineData("cases[0].kiln = make()", true)]
    [InlineData("self.kiln = make()", false)]
    [InlineData("kiln = make(kiln=1)", false)]
    [InlineData("assert case.kiln == make()", false)]
    [InlineData("case.kiln", false)]
    public void An_assignment_from_outside_a_class_is_told_from_other_mentions(string source, bool isAssigned)
    {
        Write("one.py", source, LongAgo);

        Assert.Equal(isAssigned ? ["one.py"] : [], Index().PathsWith(SpelledNames.HashOfAssigned("kiln")));
    }

    [Fact]
    public void A_folder_is_not_listed_again_while_it_keeps_its_version()
    {
        Write("shop/one.py", "pot.trim()", LongAgo);
        Write("shop/back/two.py", "pot.trim()", LongAgo);
        _versions["shop"] = "first";
        var cold = Spelling("trim");
        _listed.Clear();

        Assert.Equal(["shop/one.py", "shop/back/two.py"], cold);
        Assert.Equal(cold, Spelling("trim"));
        Assert.Equal([""], _listed);
    }

    [Fact]
    public void A_folder_with_another_version_is_listed_again()
    {
        Write("shop/one.py", "pot.trim()", LongAgo);
        _versions["shop"] = "first";
        Assert.Empty(Spelling("fire"));

        Write("shop/back/two.py", "pot.fire()", LongAgo);
        _versions["shop"] = "second";

        Assert.Equal(["shop/back/two.py"], Spelling("fire"));
    }

    [Fact]
    public void A_folder_with_a_file_that_may_still_be_changing_is_not_kept()
    {
        Write("shop/back/one.py", "pot.trim()", DateTime.UtcNow.AddHours(1));
        _versions["shop"] = "first";
        Assert.Empty(Spelling("fire"));

        Write("shop/back/one.py", "pot.fire()", LongAgo);

        Assert.Equal(["shop/back/one.py"], Spelling("fire"));
    }

    private void Write(string name, string text, DateTime written)
    {
        _scratch.Write($"project/{name}", text);
        File.SetLastWriteTimeUtc(_scratch.PathOf($"project/{name}"), written);
    }

    private List<string> Spelling(string name) => Index().PathsWith(SpelledNames.HashOf(name));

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
