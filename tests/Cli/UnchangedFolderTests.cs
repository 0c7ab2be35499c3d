namespace Floorwalker.Cli.Tests;

/// <summary>The names in folders that a change leaves alone come from the cache, and must never be stale.</summary>
public sealed class UnchangedFolderTests : UsingSandbox
{
    private const string Helper = "import gadgets\n\ndef _spin():\n    gadgets.new_1()\n";
    private const string Unguarded = "from shop.wheel import _spin\n\n_spin()\n";

    private const string Guarded = """
        import gadgets
        from shop.wheel import _spin

        if hasattr(gadgets, "new_1"):
            _spin()

        """;

    private static readonly string[] Exposed = ["shop/wheel.py:4"];

    public UnchangedFolderTests() => Project.Write("shop/__init__.py", "")
        .Write("shop/wheel.py", "")
        .Write("shop/front/day.py", Guarded)
        .Write("shop/back/night.py", "");

    [Fact]
    public void An_edit_in_a_folder_that_was_cached_is_seen()
    {
        Assert.Empty(FindingsAfterCommit());

        Project.Write("shop/back/night.py", Unguarded);

        Assert.Equal(Exposed, Findings());
    }

    [Fact]
    public void An_untracked_file_in_a_folder_that_was_cached_is_seen()
    {
        Assert.Empty(FindingsAfterCommit());

        Project.Write("shop/back/store/dawn.py", Unguarded);

        Assert.Equal(Exposed, Findings());
    }

    [Fact]
    public void A_commit_to_a_folder_that_was_cached_is_seen()
    {
        Assert.Empty(FindingsAfterCommit());

        Project.Write("shop/wheel.py", "").Write("shop/back/night.py", Unguarded);

        Assert.Equal(Exposed, FindingsAfterCommit());
    }

    [Theory]
    [InlineData("floorwalker.toml", "exclude = ['night.py']")]
    [InlineData(".gitignore", "night.py")]
    public void A_file_that_is_no_longer_left_out_is_seen(string path, string text)
    {
        Project.Write("shop/back/night.py", Unguarded).Commit().Write(path, text);
        Assert.Empty(FindingsAfterCommit());

        Project.Delete(path);

        Assert.Equal(Exposed, Findings());
    }

    private string[] FindingsAfterCommit()
    {
        Project.Commit().Write("shop/wheel.py", Helper);
        return Findings();
    }

    /// <summary>Files that were written a moment ago are never cached, so they are made to look older.</summary>
    private string[] Findings()
    {
        foreach (var file in Directory.EnumerateFiles(Project.PathOf("shop"), "*.py", SearchOption.AllDirectories))
        {
            File.SetLastWriteTimeUtc(file, DateTime.UtcNow.AddMinutes(-1));
        }

        return Project.Findings("--base", "main");
    }
}
