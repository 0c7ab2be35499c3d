using System.Text.RegularExpressions;
using Floorwalker.Testing;

namespace Floorwalker.Cli.Tests;

/// <summary>The Action on a pull request whose base branch has gained a fault since it was opened.</summary>
public sealed class ActionPullRequestTests : UsingSandbox
{
    private const string OwnFinding = "::error file=ours.py,line=2,";

    private readonly string _baseWhenOpened;

    public ActionPullRequestTests()
    {
        _baseWhenOpened = Project.Commit().Git("rev-parse", "HEAD").Trim();
        Project.Git("switch", "--quiet", "--create", "unrelated");
        Project.Write("unrelated.txt", "").Commit().Git("switch", "--quiet", "--create", "topic", "main");
        Project.Write("ours.py", TooNew).Commit().Git("switch", "--quiet", "main");
        Project.Write("theirs.py", TooNew).Commit().Git("tag", "v1");
    }

    [Fact]
    public void The_test_merge_is_compared_with_the_tip_that_it_was_made_on_and_little_is_fetched()
    {
        CheckOutTestMerge();

        Assert.StartsWith(OwnFinding, Assert.Single(Errors(Run())));
        Assert.Equal("3", InCheckout("rev-list", "--all", "--count"));
    }

    [Fact]
    public void A_head_that_has_merged_the_branch_is_compared_with_the_branch_as_it_is_now()
    {
        Project.Git("switch", "--quiet", "topic");
        Project.Git("merge", "--quiet", "--no-edit", "main");
        CheckOut();

        Assert.StartsWith(OwnFinding, Assert.Single(Errors(Run())));
        Assert.DoesNotContain("unrelated", InCheckout("for-each-ref"));
    }

    [Fact]
    public void A_base_that_the_workflow_chose_is_kept()
    {
        CheckOutTestMerge();

        Assert.Equal(2, Errors(Run(("INPUT_BASE", "origin/unrelated"))).Length);
    }

    [Fact]
    public void A_base_may_be_a_tag_that_the_clone_lacks()
    {
        CheckOutTestMerge();

        Assert.StartsWith(OwnFinding, Assert.Single(Errors(Run(("INPUT_BASE", "v1")))));
    }

    [Fact]
    public void A_checkout_that_another_user_owns_is_read_as_in_a_container()
    {
        CheckOutTestMerge();

        Assert.StartsWith(OwnFinding, Assert.Single(Errors(Run(("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")))));
    }

    [Fact]
    public void Every_step_of_the_action_is_pinned_to_a_commit()
    {
        var steps = File.ReadLines(Checkout.PathOf("action.yml")).Where(line => line.Contains("uses:")).ToList();

        Assert.NotEmpty(steps);
        Assert.All(steps, step => Assert.Matches("@[0-9a-f]{40} # v", step));
    }

    [Fact]
    public void The_key_of_the_cached_build_changes_with_the_sources_and_with_nothing_else()
    {
        string[] sources = ["analysis/a", "review/a", "server/a", "cli/a", "docs/rules/a", "A.props", "global.json"];
        Array.ForEach(sources, path => Project.Write(path, "one"));
        Project.Write("tools/build-action.sh", File.ReadAllText(Checkout.PathOf("tools/build-action.sh")));
        var first = Key();

        Project.Write("README.md", "two").Write("cli/obj/a", "two");
        Assert.Equal(first, Key());
        Project.Write("analysis/a", "two");
        Assert.NotEqual(first, Key());
    }

    private static string[] Errors(Outcome outcome) =>
        [.. outcome.Output.Split('\n').Where(line => line.StartsWith("::error", StringComparison.Ordinal))];

    private string Key()
    {
        var start = Project.Start("bash", ["tools/build-action.sh", "describe"]);
        start.Environment["RUNNER_TEMP"] = Project.PathOf("../temp");
        start.Environment["RUNNER_OS"] = "Linux";
        start.Environment["RUNNER_ARCH"] = "X64";
        return Regex.Match(Outcome.Of(start).EnsureSuccess().Output, "key=floorwalker-Linux-X64-.+").Value;
    }

    private void CheckOutTestMerge()
    {
        Project.Git("switch", "--quiet", "--create", "test-merge");
        Project.Git("merge", "--quiet", "--no-edit", "topic");
        CheckOut();
    }

    private void CheckOut() =>
        Project.Git("clone", "--quiet", "--depth=1", "--no-tags", new Uri(Project.Root).AbsoluteUri, "../checkout");

    private string InCheckout(params string[] arguments) => Project.Git(["-C", "../checkout", .. arguments]).Trim();

    private Outcome Run(params (string Name, string Value)[] variables)
    {
        var start = Project.Start("bash", [Checkout.PathOf("tools/run-action.sh")], "../checkout");
        start.Environment["FLOORWALKER"] = Published.Executable;
        start.Environment["INPUT_ARGS"] = "--no-index --find-links ../releases";
        start.Environment["INPUT_BASE"] = _baseWhenOpened;
        start.Environment["PULL_BASE_SHA"] = _baseWhenOpened;
        start.Environment["PULL_BASE_REF"] = "main";
        start.Environment["PULL_HEAD_SHA"] = Project.Git("rev-parse", "topic").Trim();
        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }

        return Outcome.Of(start);
    }
}
