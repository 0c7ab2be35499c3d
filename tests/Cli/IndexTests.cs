using Floorwalker.Testing.Indexes;

namespace Floorwalker.Cli.Tests;

public sealed class IndexTests : UsingSandbox
{
    [Fact]
    public void Releases_come_from_the_index_and_then_from_the_cache()
    {
        using var index = new IndexStandIn().Add(
            new Package("gadgets", "1.0").With("gadgets/__init__.py"),
            new Package("gadgets", "1.5").With("gadgets/__init__.py", "def new_0(): ...\n"));
        string[] check = ["check", "--index-url", index.Url, "--cache-dir", "../kept", "--format", "json"];

        var first = Project.Write("app.py", TooNew).RunBare(check).Json();
        index.Requests.Clear();
        var second = Project.RunBare(check).Json();

        Assert.Equal(("1.5", "1.5"), (first.Text("findings.0.since"), second.Text("findings.0.since")));
        Assert.Empty(index.Fetched);
        Assert.NotEmpty(Directory.GetFileSystemEntries(Project.PathOf("../kept")));
    }

    [Fact]
    public void No_index_beats_an_address_and_the_dependency_is_named_as_unchecked()
    {
        using var index = new IndexStandIn();

        var outcome = Project.Write("app.py", TooNew).RunBare("check", "--index-url", index.Url, "--no-index");

        Assert.StartsWith("unchecked: gadgets: ", outcome.EnsureSuccess().Output);
        Assert.Empty(index.Requests);
    }
}
