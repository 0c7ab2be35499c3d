using System.Text.Json;
using Floorwalker.Testing;

namespace Floorwalker.Cli.Tests;

/// <summary>The Action's script, in a clone of one commit such as <c>actions/checkout</c> leaves.</summary>
public sealed class ActionTests : UsingSandbox
{
    private readonly string _baseCommit;

    public ActionTests()
    {
        _baseCommit = Project.Write("older.py", TooNew).Commit().Git("rev-parse", "HEAD").Trim();
        Project.Git("switch", "--quiet", "--create", "topic");
        Project.Write("new.py", TooNew).Commit().Commit();
        Project.Git("clone", "--quiet", "--depth=1", new Uri(Project.Root).AbsoluteUri, "../checkout");
    }

    [Fact]
    public void A_pull_request_gets_annotations_and_sarif_for_its_own_findings_and_fails()
    {
        var outcome = Run(("INPUT_BASE", _baseCommit), ("INPUT_SARIF_FILE", "out.sarif"));

        Assert.StartsWith("::error file=new.py,line=2,", Assert.Single(outcome.Output.TrimEnd().Split('\n')));
        Assert.Single(JsonElement.Parse(Project.Read("../checkout/out.sarif")).Items("runs.0.results"));
        Assert.Equal(1, outcome.Status);
    }

    [Fact]
    public void A_base_may_be_a_branch_that_the_clone_lacks() =>
        Assert.StartsWith("::error file=new.py,line=2,", Run(("INPUT_BASE", "origin/main")).Output);

    [Fact]
    public void Without_a_base_everything_is_checked()
    {
        var outcome = Run(("INPUT_FAIL_ON", "never"));

        Assert.Equal((0, 2), (outcome.Status, outcome.Output.TrimEnd().Split('\n').Length));
    }

    [Fact]
    public void An_input_stays_text() =>
        Run(("INPUT_PATH", "$(echo .)")).IsRefusal("no such file or folder: '$(echo .)'");

    private Outcome Run(params (string Name, string Value)[] inputs)
    {
        var start = Project.Start("bash", [Checkout.PathOf("tools/run-action.sh")], "../checkout");
        start.Environment["FLOORWALKER"] = Published.Executable;
        start.Environment["INPUT_ARGS"] = "--no-index\n--find-links ../releases";
        foreach (var (name, value) in inputs)
        {
            start.Environment[name] = value;
        }

        return Outcome.Of(start);
    }
}
