using Floorwalker.Analysis.Sources;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.Sources;

public sealed class DiskTreeTests : IDisposable
{
    private readonly ScratchFolder _scratch =
        new ScratchFolder().Write("tree/pkg/a.py", "a").Write("tree-2/secret.py", "s");

    private DiskTree Tree => new(_scratch.PathOf("tree"));

    public void Dispose() => _scratch.Dispose();

    [Theory]
    [InlineData("missing.py")]
    [InlineData("pkg")]
    [InlineData("pkg/a.py/more")]
    [InlineData("../tree-2/secret.py")]
    public void A_path_that_is_no_file_of_the_tree_reads_as_nothing(string path) => Assert.Null(Tree.Read(path));

    [Fact]
    public void Links_inside_the_tree_are_followed()
    {
        Link("tree/b.py", "pkg/a.py");
        Link("tree/alias", _scratch.PathOf("tree/pkg"));

        Assert.Equal("a"u8.ToArray(), Tree.Read("b.py"));
        Assert.Equal("a"u8.ToArray(), Tree.Read("alias/a.py"));
        Assert.True(Tree.HasFolder("alias"));
    }

    [Theory]
    [InlineData("../tree-2/secret.py")]
    [InlineData("away/secret.py")]
    [InlineData("away/../tree-2/secret.py")]
    [InlineData("leak.py")]
    public void A_link_to_a_file_that_is_outside_or_nowhere_is_unreadable(string target)
    {
        Link("tree/away", "../tree-2");
        Link("tree/leak.py", target);

        Assert.Throws<UnreadableException>(() => Tree.Read("leak.py"));
    }

    [Fact]
    public void A_link_to_a_folder_outside_is_not_there()
    {
        Link("tree/away", "../tree-2");

        Assert.Equal(["pkg"], Tree.List("").Keys);
        Assert.Empty(Tree.List("away"));
        Assert.Null(Tree.Read("away/secret.py"));
    }

    [Fact]
    public void Folders_that_link_to_each_other_end()
    {
        _scratch.Write("tree/other/b.py", "");
        Link("tree/pkg/there", "../other");
        Link("tree/other/back", "../pkg");

        Assert.Equal(["b.py"], Tree.List("pkg/there").Keys);
    }

    [Fact]
    public void A_file_past_the_limit_is_refused()
    {
        using (var file = File.Create(_scratch.PathOf("tree/big.py")))
        {
            file.SetLength(Limits.FileBytes + 1);
        }

        Assert.Contains("larger than", Assert.Throws<UnreadableException>(() => Tree.Read("big.py")).Message);
    }

    [Fact]
    public void A_patched_tree_lists_what_it_adds_and_loses_a_folder_that_it_empties()
    {
        var patched = new PatchedTree(
            Tree, new Dictionary<string, Func<byte[]?>?> { ["pkg/a.py"] = null, ["new/deep/b.py"] = () => [1] });

        Assert.Equal(["new"], patched.List("").Keys);
        Assert.True(patched.HasFile("new/deep/b.py"));
        Assert.Equal([1], patched.Read("new/deep/b.py"));
        Assert.Null(patched.Read("pkg/a.py"));
    }

    private void Link(string path, string target) => File.CreateSymbolicLink(_scratch.PathOf(path), target);
}
