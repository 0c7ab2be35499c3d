namespace Floorwalker.Cli.Tests;

/// <summary><c>why</c>, and the count of understood uses in a check.</summary>
public sealed class WhyTests : UsingSandbox
{
    private const string App = """
        import sys
        import gadgets

        gadgets.Gear().turn()
        if sys.argv:
            if hasattr(gadgets, "new_0"):
                gadgets.new_0()
        if sys.version_info >= (3, 11):
            import tomllib
        try:
            gadgets.new_1()
            gadgets.old()
        except AttributeError:
            pass
        gadgets.new_2()  # floorwalker: ignore[too-new]
        gadgets.never()

        def draw(thing):
            size: gadgets.new_3 = 1
            thing.close()

        """;

    [Theory]
    [InlineData(4, "present", "The floor has it.")]
    [InlineData(7, "guarded", "behind the test on line 6.")]
    [InlineData(9, "guarded", "behind the test on line 8.")]
    [InlineData(11, "guarded", "a handler around it")]
    [InlineData(12, "present", "The floor has it.")]
    [InlineData(15, "too-new", "It came with gadgets 2.0")]
    [InlineData(16, "absent", "no later release")]
    [InlineData(19, "not-run", "does not evaluate")]
    [InlineData(20, "unknown", "The type of the value before the dot is not known.")]
    public void Each_kind_of_silence_has_its_verdict_and_reason(int line, string verdict, string reason)
    {
        Project.Write("app.py", App);

        var use = Project.Run("why", $"app.py:{line}", "--format", "json").Json().Items("uses")[^1];

        Assert.Equal(verdict, use.Text("verdict"));
        Assert.Contains(reason, use.Text("reason"));
    }

    [Fact]
    public void Text_says_what_a_use_resolved_to_and_which_floor_held() => Assert.EndsWith(
        """
        app.py:4:16: present `turn`: The floor has it.
          = on: `gadgets.Gear`
          = is: `gadgets.Gear.turn`
          = floor: gadgets 1.0; `pyproject.toml` line 5 declares `gadgets>=1.0`

        """,
        Project.Write("app.py", App).Run("why", "app.py:4:16:").EnsureSuccess().Output);

    [Theory]
    [InlineData("", "A comment silences it.")]
    [InlineData("ignore-symbols = ['gadgets']", "The setting `ignore-symbols` covers it.")]
    [InlineData("per-file-ignores = { 'app.py' = ['too-new'] }", "The rule `too-new` is off for this file.")]
    [InlineData("exclude = ['app.py']", "The settings exclude this file.")]
    public void A_hidden_finding_is_shown_with_what_hides_it(string settings, string reason) => Assert.Contains(
        $"= not shown: {reason}\n",
        Project.Write("app.py", App).Write("floorwalker.toml", settings).Run("why", "app.py:15").Output);

    [Theory]
    [InlineData("app.py", "names no line")]
    [InlineData("app.py:0", "names no line")]
    [InlineData("none.py:1", "no such file: 'none.py'")]
    [InlineData("pyproject.toml:1", "is not a Python file")]
    public void A_mistaken_place_is_refused(string place, string reason) =>
        Project.Write("app.py", App).Run("why", place).IsRefusal(reason);

    [Fact]
    public void A_notebook_is_asked_about_by_the_line_of_its_file()
    {
        Project.Write("demo.ipynb", """
            {"nbformat": 4, "nbformat_minor": 5, "metadata": {}, "cells": [
             {"cell_type": "code", "source": "import gadgets\nsize = 1\ngadgets.old()\n"},
             {"cell_type": "code", "source": ["gadgets.new_0()\n"]}
            ]}
            """);

        var answer = Project.Run("why", "demo.ipynb:3", "--format", "json").Json();

        Assert.Equal("new_0", Assert.Single(answer.Items("uses")).Text("name"));
        Assert.Equal("2", answer.Text("findings.0.cell"));
    }

    [Fact]
    public void A_file_that_does_not_parse_is_named() => Assert.StartsWith(
        "unchecked: app.py", Project.Write("app.py", "def broken(:\n").Run("why", "app.py:1").Output);

    [Fact]
    public void A_check_counts_the_uses_that_it_understood_and_leaves_out_the_project_s_own()
    {
        Project.Write("own.py", "def helper(): ...\n")
            .Write("app.py", "import gadgets, own\nown.helper()\ngadgets.old()\ndef draw(thing):\n    thing.a.b[0]\n");

        var coverage = Project.Check().At("coverage");

        Assert.Equal(("4", "2"), (coverage.Text("uses"), coverage.Text("resolved")));
        Assert.Equal(("unknown-receiver", "2"), (coverage.Text("unknown.0.cause"), coverage.Text("unknown.0.count")));
        Assert.Contains("understood: 2 of 4 uses (50%)\n", Project.Run("check").Output);
        Assert.Matches(@"\n2 +unknown-receiver +The type of", Project.Run("check", "--statistics").Output);
    }
}
