using Floorwalker.Analysis.Rules;
using Floorwalker.Testing;

namespace Floorwalker.Cli.Tests;

/// <summary><c>since</c> and <c>explain</c>.</summary>
public sealed class AskingTests : UsingSandbox
{
    [Theory]
    [InlineData("gadgets.new_0", "`gadgets.new_0` was added in gadgets 2.0.\n")]
    [InlineData("gadgets.old", "`gadgets.old` is already in gadgets 1.0, the oldest release that could be read.\n")]
    [InlineData("tomllib", "`tomllib` was added in python 3.11.\n")]
    public void Since_names_the_first_release_and_needs_no_project(string name, string answer) =>
        Assert.Equal(answer, Project.Delete("pyproject.toml").Run("since", name).EnsureSuccess().Output);

    [Fact]
    public void Since_names_the_release_that_dropped_an_api()
    {
        Project.Write("../releases/gadgets-3.0/gadgets/__init__.py", "def old(): ...\n");

        var life = Assert.Single(Project.Run("since", "gadgets.new_0", "--format", "json").Json().Items("releases"));

        Assert.Equal(("2.0", "3.0"), (life.Text("since"), life.Text("dropped")));
        Assert.Contains("dropped in gadgets 3.0", Project.Run("since", "gadgets.new_0").Output);
    }

    [Fact]
    public void Since_says_when_an_earlier_release_may_have_the_name()
    {
        Project.Write("../releases/gadgets-1.5/gadgets/__init__.py", "globals().update(load())\n");

        var output = Project.Run("since", "gadgets.new_0()", "--distribution", "gadgets").EnsureSuccess().Output;

        Assert.StartsWith("`gadgets.new_0()` is in gadgets 2.0, and may be in any release after 1.0.", output);
    }

    [Fact]
    public void Since_fails_for_a_name_that_no_release_has()
    {
        var outcome = Project.Run("since", "gadgets.never");

        Assert.Equal("No release of gadgets is known to have `gadgets.never`.\n", outcome.Output);
        Assert.Equal(1, outcome.Status);
    }

    [Fact]
    public void Explain_lists_every_rule()
    {
        var rows = Project.RunBare("explain").EnsureSuccess().Output.TrimEnd().Split('\n').Skip(1);

        Assert.Equal(RuleCatalog.All.Select(rule => rule.Id), rows.Select(row => row.Split(' ')[0]));
    }

    [Fact]
    public void Explain_prints_the_manual_s_page()
    {
        var code = File.ReadLines(Checkout.PathOf("docs/rules/too-new.md"))
            .SkipWhile(line => !line.StartsWith("```", StringComparison.Ordinal)).ElementAt(1);

        var output = Project.RunBare("explain", "too-new").EnsureSuccess().Output;

        Assert.Contains($"\n    {code}\n", output);
    }
}
