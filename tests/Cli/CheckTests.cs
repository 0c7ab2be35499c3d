using Floorwalker.Testing;

namespace Floorwalker.Cli.Tests;

public sealed class CheckTests : UsingSandbox
{
    private const string Warning = "import gadgets\ngadgets.Gear()._grind()\n";

    [Fact]
    public void Json_says_what_is_needed_and_where_the_floor_is_declared()
    {
        var finding = Assert.Single(Project.Write("app.py", TooNew).Check().Items("findings"));

        string[] fields = ["rule", "severity", "path", "line", "column", "symbol", "distribution", "floor", "since"];
        Assert.Equal(
            ["too-new", "error", "app.py", "2", "9", "gadgets.new_0", "gadgets", "1.0", "2.0"],
            fields.Select(field => finding.Text(field)));
        Assert.Equal("5", finding.Text("declared_at.line"));
        Assert.Contains("`pyproject.toml` line 5 declares `gadgets>=1.0`", finding.Text("message"));
    }

    [Fact]
    public void Piped_text_underlines_the_use_has_no_colour_and_ends_with_a_summary()
    {
        var output = Project.Write("app.py", TooNew).Run("check").Output;

        Assert.StartsWith("app.py:2:9: error[too-new] ", output);
        Assert.Contains("2 | gadgets.new_0()\n  |         ^^^^^\n", output);
        Assert.EndsWith("\nFound 1 error in 1 file.\n", output);
        Assert.DoesNotContain('\e', output);
    }

    [Theory]
    [InlineData(TooNew, "", 1)]
    [InlineData(TooNew, "--fail-on never", 0)]
    [InlineData(TooNew, "--ignore too-new", 0)]
    [InlineData(TooNew, "--select protected,internal", 0)]
    [InlineData(TooNew, "--select protected --select too-new", 1)]
    [InlineData(Warning, "", 0)]
    [InlineData(Warning, "--fail-on warning", 1)]
    public void The_status_follows_the_failing_level_and_the_chosen_rules(string source, string options, int status)
    {
        Project.Write("app.py", source);

        Assert.Equal(status, Project.Run($"check {options}".Trim().Split(' ')).Status);
    }

    [Fact]
    public void The_option_beats_the_failing_level_of_the_settings()
    {
        Project.Write("app.py", Warning).Write("floorwalker.toml", "fail-on = 'warning'");

        Assert.Equal(1, Project.Run("check").Status);
        Assert.Equal(0, Project.Run("check", "--fail-on", "error").Status);
    }

    [Theory]
    [InlineData("text")]
    [InlineData("json")]
    [InlineData("sarif")]
    [InlineData("github")]
    public void Every_format_names_a_file_that_does_not_parse_and_the_status_stays_zero(string format)
    {
        var outcome = Project.Write("broken.py", "def broken(:\n").Run("check", "--format", format);

        Assert.Equal(0, outcome.Status);
        Assert.Contains("broken.py", outcome.Output);
        Assert.Contains("line 1", outcome.Output);
    }

    [Fact]
    public void A_file_saved_on_Windows_gives_the_same_output()
    {
        var clean = Project.Write("app.py", TooNew).Run("check");

        Project.Write("app.py", '\uFEFF' + TooNew.ReplaceLineEndings("\r\n"));

        Assert.Equal(clean, Project.Run("check"));
    }

    [Fact]
    public void The_example_shows_four_rules_without_a_network()
    {
        var outcome = Project.RunBare(
            "check", Checkout.PathOf("examples/bakery"), "--fail-on", "never", "--format", "json",
            "--no-index", "--find-links", Checkout.PathOf("examples/releases"));

        Assert.Equal(0, outcome.Status);
        Assert.Equal(
            ["final-override", "too-new", "protected", "internal"],
            outcome.Json().Items("findings").Select(finding => finding.Text("rule")));
    }
}
