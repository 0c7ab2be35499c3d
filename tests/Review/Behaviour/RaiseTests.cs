using System.Diagnostics;
using System.Text;

namespace Floorwalker.Review.Tests.Behaviour;

public sealed class RaiseTests : InProcessBotTest
{
    private const string Raise = "/floorwalker raise";

    public RaiseTests() => GitHub.Permissions["contents"] = "write";

    [Fact]
    public async Task The_button_commits_the_floor_once_and_only_for_someone_who_can_write()
    {
        var pull = await OpenAsync(Using(1));
        var run = Assert.Single(pull.Runs);

        await HandleAsync(Delivery.Button(Repo, run, Pull.Author));
        Assert.Single(pull.Heads);
        await HandleAsync(Delivery.Button(Repo, run, Repo.Maintainer));
        await HandleAsync(Delivery.Button(Repo, run, Repo.Maintainer));

        Assert.Equal(2, pull.Heads.Count);
        Assert.Equal(Gadgets.RaisedManifest, pull.Head.Files["pyproject.toml"].Text);
        Assert.Empty(Assert.Single(pull.Runs).Buttons);
    }

    [Fact]
    public async Task A_head_that_was_reviewed_only_after_the_request_is_not_touched()
    {
        var pull = await OpenAsync(Using(1));
        var command = pull.Say(Repo.Maintainer, Raise);
        Host.Clock.Advance(TimeSpan.FromSeconds(5));
        await PushAsync(pull, Using(2));

        await HandleAsync(Delivery.Of(pull, command));

        Assert.Null(pull.Head.Message);
        Assert.Contains("not for a head that had been reviewed", Assert.Single(pull.Answers).Body);
    }

    [Theory]
    [InlineData("POST .*/git/commits")]
    [InlineData("PATCH .*/git/refs")]
    public async Task A_push_in_the_middle_of_a_raise_is_never_overwritten(string call)
    {
        var pull = await OpenAsync(Using(1));
        Before(call, () => pull.Push(Using(2)));

        await SayAsync(pull, Repo.Maintainer, Raise);

        Assert.Equal(Gadgets.Using(2), pull.Head.Files["job.py"].Text);
        Assert.DoesNotContain(pull.Heads, head => head.Message is not null);
        Assert.Single(pull.Answers);
    }

    [Theory]
    [InlineData("PATCH .*/git/refs", 1)]
    [InlineData("POST .*/issues/1/comments", 0)]
    public async Task A_lost_answer_or_an_outage_after_the_commit_gives_one_commit_and_one_answer(string call, int lost)
    {
        var pull = await OpenAsync(Using(1));
        GitHub.Inject(call, lost == 1 ? Fault.LostAnswer : new Fault(503), times: 4);

        await SayAsync(pull, Repo.Maintainer, Raise);

        Assert.Equal(2, pull.Heads.Count);
        Assert.StartsWith($"Raised the floors in {pull.Head.Sha}.", Assert.Single(pull.Answers).Body);
    }

    [Fact]
    public async Task The_new_head_is_reviewed_when_the_job_fails_after_its_answer_was_posted()
    {
        var pull = await OpenAsync(Using(1));
        GitHub.Inject("POST .*/issues/1/comments", Fault.LostAnswer);

        await SayAsync(pull, Repo.Maintainer, Raise);

        Assert.Single(pull.Answers);
        Assert.Equal(2, pull.Heads.Count);
        Assert.Equal("success", Assert.Single(pull.Runs).Conclusion);
    }

    [Theory]
    [InlineData("fork")]
    [InlineData("lacks write access")]
    [InlineData("Protected branch")]
    public async Task Where_the_App_cannot_push_it_answers_with_a_patch_that_git_applies(string obstacle)
    {
        GitHub.Permissions["contents"] = obstacle == "lacks write access" ? "read" : "write";
        var pull = await OpenAsync(Using(1));
        pull.IsFork = obstacle == "fork";
        pull.IsProtected = obstacle == "Protected branch";

        await SayAsync(pull, Repo.Maintainer, Raise);

        var answer = Assert.Single(pull.Answers).Body;
        Assert.Contains(obstacle, answer);
        Assert.Single(pull.Heads);
        Scratch.Write("pyproject.toml", Gadgets.Manifest).Write("patch", answer.Split("```")[1]["diff\n".Length..]);
        Outcome.Of(new ProcessStartInfo("git", ["apply", "patch"]) { WorkingDirectory = Scratch.Root }).EnsureSuccess();
        Assert.Equal(Gadgets.RaisedManifest, File.ReadAllText(Scratch.PathOf("pyproject.toml")));
    }

    [Fact]
    public async Task It_keeps_the_bytes_and_the_mode_of_a_manifest_and_names_the_lock_file_to_refresh()
    {
        var saved = "\uFEFF" + Gadgets.Manifest.ReplaceLineEndings("\r\n");
        var executable = new Blob(Encoding.UTF8.GetBytes(saved), "100755");
        Repo.PushToMain(new() { ["pyproject.toml"] = executable, ["uv.lock"] = "version = 1\n" });
        var pull = await OpenAsync(Using(1));

        await SayAsync(pull, Repo.Maintainer, Raise);

        var raised = pull.Head.Files["pyproject.toml"];
        Assert.Equal((saved.Replace(">=1.0", ">=2.0"), "100755"), (raised.Text, raised.Mode));
        Assert.Contains("Refresh `uv.lock` with `uv lock`.", Assert.Single(pull.Answers).Body);
    }

    [Fact]
    public async Task It_commits_none_of_what_the_base_branch_has_changed_in_the_manifest()
    {
        var pull = await OpenAsync(Using(1));
        Repo.PushToMain(Manifest("# The app.\n" + Gadgets.Manifest));

        await SayAsync(pull, Repo.Maintainer, Raise);

        Assert.Equal(Gadgets.RaisedManifest, pull.Head.Files["pyproject.toml"].Text);
    }

    [Fact]
    public async Task It_goes_on_to_what_the_raised_floor_brings_to_light()
    {
        Scratch.Write("releases/gadgets-2.0/gadgets/extra.py", "class Cog: ...\n");
        Scratch.Write("releases/gadgets-3.0/gadgets/__init__.py", "");
        Scratch.Write("releases/gadgets-3.0/gadgets/extra.py", "class Cog:\n    def spin(self): ...\n");
        var pull = await OpenAsync(new() { ["job.py"] = "from gadgets.extra import Cog\n\nCog().spin()\n" });

        await SayAsync(pull, Repo.Maintainer, Raise);

        Assert.Contains("gadgets>=3.0", pull.Head.Files["pyproject.toml"].Text);
        Assert.Equal(2, pull.Heads.Count);
    }

    [Fact]
    public async Task It_raises_nothing_for_a_dismissed_finding()
    {
        var pull = await OpenAsync(Using(1));
        await SayAsync(pull, Repo.Maintainer, "/floorwalker ignore gadgets");

        await SayAsync(pull, Repo.Maintainer, Raise);

        Assert.Single(pull.Heads);
        Assert.StartsWith("No floor needs raising.", pull.Answers[^1].Body);
    }

    [Fact]
    public async Task It_says_when_a_cap_is_in_the_way()
    {
        Repo.PushToMain(Manifest(Gadgets.Manifest.Replace(">=1.0", ">=1.0,<2")));
        var pull = await OpenAsync(Using(1));
        Assert.Empty(pull.Runs[0].Buttons);

        await SayAsync(pull, Repo.Maintainer, Raise);

        Assert.Single(pull.Heads);
        Assert.Contains("gadgets 2.0 is needed, but", Assert.Single(pull.Answers).Body);
    }

    [Fact]
    public async Task The_requirement_to_paste_keeps_its_extras_cap_and_marker()
    {
        Repo.PushToMain(Manifest(Gadgets.Manifest.Replace("gadgets>=1.0", "gadgets[x]>=1.0,<3; os_name != 'nt'")));

        var pull = await OpenAsync(Using(1));

        Assert.Contains("```\n# pyproject.toml\ngadgets[x]>=2.0,<3; os_name != 'nt'\n```", pull.Runs[0].Summary);
    }
}
