namespace Floorwalker.Cli.Tests;

public sealed class BaselineTests : UsingSandbox
{
    private const string Known = "known.json";

    public BaselineTests() => Project.Write("app.py", TooNew).Run("check", "--write-baseline", Known).EnsureSuccess();

    [Fact]
    public void A_baseline_follows_a_line_that_moves_and_is_reformatted()
    {
        Project.Write("app.py", "import gadgets\n\ndef later():\n    gadgets.new_0( )  # moved\n");

        var outcome = Project.Run("check", "--baseline", Known);

        Assert.EndsWith("\nNo findings in 1 file; 1 in the baseline.\n", outcome.EnsureSuccess().Output);
    }

    [Fact]
    public void A_baseline_follows_a_renamed_file() =>
        Assert.Empty(Project.Delete("app.py").Write("main.py", TooNew).Findings("--baseline", Known));

    [Theory]
    [InlineData("import gadgets\ngadgets.new_0()\ngadgets.new_0()\n", "app.py:3")]
    [InlineData("import gadgets\ndef f():\n    gadgets.new_0()\ngadgets.new_0()\n", "app.py:3")]
    [InlineData("import gadgets\ngadgets.new_1()\n", "app.py:2")]
    [InlineData("import gadgets\nprint(gadgets.new_0(1))\n", "app.py:2")]
    public void A_baseline_hides_nothing_new(string source, string place) =>
        Assert.Equal([place], Project.Write("app.py", source).Findings("--baseline", Known));

    [Fact]
    public void An_entry_does_not_serve_another_file_while_its_own_exists() =>
        Assert.Equal(["other.py:2"], Project.Write("other.py", TooNew).Findings("other.py", "--baseline", Known));

    [Fact]
    public void With_a_base_an_older_line_keeps_its_entry_from_a_new_copy()
    {
        Project.Commit().Write("app.py", TooNew + "gadgets.new_0()\n");

        Assert.Equal(["app.py:3"], Project.Findings("--base", "main", "--baseline", Known));
    }

    [Fact]
    public void The_file_is_the_same_when_lines_change_their_order()
    {
        Project.Write("app.py", TooNew + "gadgets.new_1()\n").Run("check", "--write-baseline", Known);
        var first = Project.Read(Known);

        Project.Write("app.py", "import gadgets\n\ngadgets.new_1()\ngadgets.new_0()\n")
            .Run("check", "--write-baseline", Known);

        Assert.Contains("gadgets.new_1", first);
        Assert.Equal(first, Project.Read(Known));
    }

    [Fact]
    public void A_baseline_that_was_saved_as_UTF_16_is_read()
    {
        File.WriteAllText(Project.PathOf(Known), Project.Read(Known), System.Text.Encoding.Unicode);

        Assert.Empty(Project.Findings("--baseline", Known));
    }

    [Fact]
    public void A_baseline_of_another_version_is_refused() =>
        Project.Write(Known, """{"version": 2}""").Run("check", "--baseline", Known).IsRefusal("has version 2");
}
