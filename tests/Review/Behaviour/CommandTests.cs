namespace Floorwalker.Review.Tests.Behaviour;

public sealed class CommandTests : InProcessBotTest
{
    [Fact]
    public async Task A_strangers_recheck_does_nothing_and_a_maintainers_or_the_authors_completes_a_new_run()
    {
        var pull = await OpenAsync(Using(1));
        GitHub.Requests.Clear();

        await SayAsync(pull, "stranger", "/floorwalker recheck");
        Assert.DoesNotContain(GitHub.Requests, request => request.IsWrite);

        var command = await SayAsync(pull, Repo.Maintainer, "/floorwalker recheck");
        await SayAsync(pull, Pull.Author, "/floorwalker recheck");
        await HandleAsync(Delivery.Of(pull, "ready_for_review"));

        Assert.Equal(["failure", "failure", "failure"], pull.Runs.Select(run => run.Conclusion));
        Assert.Equal(["+1"], command.Reactions);
        Assert.Single(pull.Reviews);
    }

    [Fact]
    public async Task Ignoring_updates_the_check_and_lasts_across_pushes_and_into_the_merge_queue()
    {
        var pull = await OpenAsync(Using(1));
        var reply = pull.Reply(pull.History[0], Repo.Maintainer, "/floorwalker ignore we vendor it, @team");

        await HandleAsync(Delivery.Of(pull, reply));
        Assert.Equal("success", pull.Runs[^1].Conclusion);
        Assert.Contains("**Dismissed** by `maintainer`: we vendor it, @\u200Bteam", pull.Runs[^1].Summary);
        Assert.Equal(["+1"], reply.Reactions);

        await PushAsync(pull, Using());
        await HandleAsync(Delivery.Pushed(pull.ForcePush(Using(1, 1))));
        var group = Repo.Commit(Repo.Main, Using(1, 1));
        await HandleAsync(Delivery.MergeGroup(pull, group));

        Assert.Equal("success", Assert.Single(pull.Runs).Conclusion);
        Assert.Equal("success", Assert.Single(Repo.RunsOn(group)).Conclusion);
        Assert.Single(pull.Reviews);
    }

    [Fact]
    public async Task An_author_who_cannot_write_cannot_ignore()
    {
        var pull = await OpenAsync(Using(1));

        await HandleAsync(Delivery.Of(pull, pull.Reply(pull.History[0], Pull.Author, "/floorwalker ignore")));

        Assert.Equal(("failure", 1), (Assert.Single(pull.Runs).Conclusion, pull.OpenComments.Count));
    }

    [Fact]
    public async Task Help_is_given_once_even_when_its_answer_is_lost_and_also_for_a_misplaced_ignore()
    {
        var pull = Repo.Open(Using(1));
        GitHub.Inject("POST .*/issues/1/comments", Fault.LostAnswer);

        await SayAsync(pull, "stranger", "/floorwalker help");
        var misplaced = await SayAsync(pull, Repo.Maintainer, "/floorwalker ignore");

        Assert.Equal([false, true, false, true], pull.Conversation.Select(said => said.Body.Contains("| Command |")));
        Assert.Equal(["confused"], misplaced.Reactions);
    }

    [Fact]
    public async Task A_command_is_obeyed_although_its_reaction_is_refused()
    {
        var pull = Repo.Open(Using(1));
        GitHub.Inject("reactions", new Fault(403, "Resource not accessible by integration"));

        await SayAsync(pull, Repo.Maintainer, "/floorwalker recheck");

        Assert.Equal("failure", Assert.Single(pull.Runs).Conclusion);
    }

    [Fact]
    public async Task Both_rerun_buttons_work_for_a_fork_whose_events_name_no_pull_request()
    {
        var pull = Repo.Open(Using(1));
        pull.IsFork = true;

        await HandleAsync(Delivery.Suite(Repo, pull.Head));
        await HandleAsync(Delivery.Suite(Repo, pull.Head));
        await HandleAsync(Delivery.Rerun(Repo, pull.Runs[0]));

        Assert.Equal([1, 1, 1], pull.Runs.Select(run => run.Annotations.Count));
        Assert.Single(pull.History);
    }
}
