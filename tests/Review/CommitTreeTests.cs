using System.Text;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.Commits;
using Floorwalker.Review.GitHub;

namespace Floorwalker.Review.Tests;

public sealed class CommitTreeTests : ServicesTest
{
    [Theory]
    [InlineData(100)]
    [InlineData(1)]
    public void Links_are_followed_inside_the_tree_and_never_out_of_it(int largestTree)
    {
        var repo = GitHub.AddRepo(new()
        {
            ["src/pkg/a.py"] = "A",
            ["src/pkg/up"] = Blob.Link(".."),
            ["src/pkg/b.py"] = Blob.Link("../../alias/a.py"),
            ["alias"] = Blob.Link("src/pkg"),
            ["out.py"] = Blob.Link("../secret.py"),
            ["rooted.py"] = Blob.Link("/src/pkg/a.py"),
            ["loop.py"] = Blob.Link("loop.py"),
            ["dangling.py"] = Blob.Link("nothing.py"),
        });
        repo.LargestTree = largestTree;
        var tree = TreeOf(repo);

        Assert.Equal("A"u8.ToArray(), tree.Read("alias/b.py"));
        Assert.True(tree.HasFolder("alias"));
        Assert.Equal(["a.py", "b.py"], tree.List("alias").Keys.Order());
        Assert.Equal(["a.py", "b.py"], tree.List("src/pkg").Keys.Order());
        Assert.All(
            ["out.py", "rooted.py", "loop.py"], path => Assert.Throws<UnreadableException>(() => tree.Read(path)));
        Assert.All(["dangling.py", "src", "src/pkg/a.py/x", "../x"], path => Assert.Null(tree.Read(path)));
    }

    [Fact]
    public void Nothing_is_fetched_before_it_is_read_nor_twice_and_a_wrong_guess_is_not_believed()
    {
        var repo = GitHub.AddRepo(new() { ["a.py"] = "A", ["b.py"] = "B", ["guessed.py"] = "guess" });
        var tree = TreeOf(repo);
        Assert.Empty(GitHub.Requests);

        Assert.Equal("guess"u8.ToArray(), tree.Read("guessed.py"));
        Assert.Equal("A"u8.ToArray(), tree.Read("a.py"));
        Assert.Equal("A"u8.ToArray(), TreeOf(repo).Read("a.py"));

        Assert.Equal((1, 1), (GitHub.Count("/git/trees"), GitHub.Count("/git/blobs")));
    }

    [Fact]
    public void A_file_past_the_limit_is_refused_without_being_fetched()
    {
        var tree = TreeOf(GitHub.AddRepo(new() { ["large.py"] = new Blob(new byte[Limits.FileBytes + 1]) }));

        Assert.Throws<UnreadableException>(() => tree.Read("large.py"));
        Assert.Equal(0, GitHub.Count("/git/blobs"));
    }

    [Fact]
    public void When_the_archive_is_refused_every_file_comes_as_a_blob()
    {
        var files = Edits.Of(110, index => $"{index}.py", index => $"{index}.py");
        GitHub.Inject("tarball", new Fault(404));
        var tree = TreeOf(GitHub.AddRepo(files));

        Assert.All(files.Keys, path => Assert.Equal(path, Encoding.UTF8.GetString(tree.Read(path)!)));
        Assert.Equal(1, GitHub.Count("tarball"));
    }

    [Fact]
    public void The_cache_holds_no_more_than_its_bound()
    {
        using var cache = new ObjectCache(mostBytes: 100_000);
        var ids = Enumerable.Range(0, 100).Select(index => $"{index}").ToList();
        ids.ForEach(id => cache.GetOrAdd("acme/app", id, () => ("kept", 10_000)));

        Assert.InRange(ids.Count(id => cache.GetOrAdd("acme/app", id, () => ("lost", 10_000)) == "kept"), 0, 10);
    }

    private CommitTree TreeOf(Repo repo)
    {
        var app = Get<GitHubApp>();
        var remote =
            new RemoteRepository(app, app.Connect(GitHubStandIn.Installation, CancellationToken.None), repo.Name);
        return new CommitTree(new RemoteObjects(remote, Get<ObjectCache>()), repo.Main.Sha, _ => "guess");
    }
}
