namespace Floorwalker.Review.Tests.Behaviour;

public sealed class SayOnceTests : InProcessBotTest
{
    [Fact]
    public async Task A_502_for_a_review_that_was_created_gives_one_review_and_one_run()
    {
        GitHub.Inject("POST .*/reviews", Fault.LostAnswer);
        GitHub.Inject("POST .*/check-runs", Fault.LostAnswer);

        var pull = await OpenAsync(Using(1, 2));

        Assert.Equal((1, 2, 1), (pull.Reviews.Count, pull.History.Count, pull.Runs.Count));
    }

    [Fact]
    public async Task Moved_lines_a_force_push_and_a_rename_get_no_second_comment()
    {
        var pull = await OpenAsync(Using(1));

        await PushAsync(pull, new() { ["job.py"] = "\n\n\n" + Gadgets.Using(1) });
        await HandleAsync(Delivery.Pushed(pull.ForcePush(new() { ["job.py"] = "X = 1\n" + Gadgets.Using(1) })));
        await PushAsync(pull, new() { ["job.py"] = null, ["task.py"] = Gadgets.Using(1) });

        Assert.Equal((1, 1, 1), (pull.Reviews.Count, pull.History.Count, pull.OpenComments.Count));
        Assert.Equal(0, GitHub.Count("PATCH .*/comments"));
        Assert.Equal("failure", Assert.Single(pull.Runs).Conclusion);
    }

    [Fact]
    public async Task A_redelivery_or_a_second_event_for_the_same_head_writes_nothing()
    {
        var pull = Repo.Open(Using(1));
        var delivery = Delivery.Of(pull);
        await HandleAsync(delivery);
        GitHub.Requests.Clear();

        await HandleAsync(delivery);
        await HandleAsync(Delivery.Of(pull, "ready_for_review"));

        Assert.DoesNotContain(GitHub.Requests, request => request.IsWrite);
    }

    [Fact]
    public async Task A_comment_follows_its_other_lines_without_being_repeated()
    {
        var pull = await OpenAsync(Using(1, 1));

        await PushAsync(pull, Using(1, 1, 1));

        Assert.Contains("also on lines 3 and 4", Assert.Single(pull.History).Body);
    }

    [Fact]
    public async Task The_mended_change_passes_and_its_comments_are_removed_or_marked_fixed_when_answered()
    {
        var pull = await OpenAsync(Using(1, 2));
        var (alone, answered) = (pull.History[0], pull.History[1]);
        pull.Reply(answered, Pull.Author, "Good catch.");

        await PushAsync(pull, new() { ["pyproject.toml"] = Gadgets.Manifest.Replace(">=1.0", ">=2.0") });

        Assert.Equal("success", Assert.Single(pull.Runs).Conclusion);
        Assert.Equal((true, false), (alone.IsDeleted, answered.IsDeleted));
        Assert.StartsWith($"**Fixed** as of {pull.Head.Sha[..7]}.\n\n> **", answered.Body);
        Assert.Empty(pull.OpenComments);
    }

    [Fact]
    public async Task With_the_permission_a_mended_comment_is_resolved_and_a_fault_that_returns_is_told_again()
    {
        GitHub.Permissions["contents"] = "write";
        var pull = await OpenAsync(Using(1));

        await PushAsync(pull, Using());
        Assert.Equal((true, false), (pull.History[0].IsResolved, pull.History[0].IsDeleted));

        await PushAsync(pull, Using(1));
        Assert.Equal(pull.History[1], Assert.Single(pull.OpenComments));
    }

    [Fact]
    public async Task A_refusal_to_resolve_that_comes_with_status_200_leads_to_removal()
    {
        GitHub.Permissions["contents"] = "write";
        var pull = await OpenAsync(Using(1));
        GitHub.Permissions["contents"] = "read";

        await PushAsync(pull, Using());

        Assert.True(pull.History[0].IsDeleted);
    }

    [Fact]
    public async Task A_thread_that_a_person_resolved_is_not_started_again()
    {
        var pull = await OpenAsync(Using(1));
        pull.History[0].IsResolved = true;

        await PushAsync(pull, new() { ["README.md"] = "# App\n" });

        Assert.Single(pull.History);
        Assert.Equal("failure", pull.Runs[0].Conclusion);
    }

    [Fact]
    public async Task A_comment_stays_while_its_file_cannot_be_read()
    {
        var pull = await OpenAsync(Using(1));

        await PushAsync(pull, new() { ["job.py"] = Gadgets.Using(1) + "def broken(:\n" });

        Assert.Equal(("neutral", 1), (pull.Runs[0].Conclusion, pull.OpenComments.Count));
    }

    [Theory]
    [InlineData(Pull.Author, "^$")]
    [InlineData("other-app[bot]", "^$")]
    [InlineData("other-app[bot]", "GET /app$")]
    [InlineData(Pull.Author, "GET /app$|graphql")]
    public async Task A_marker_that_someone_else_posts_is_not_believed(string forger, string missingEndpoints)
    {
        GitHub.Inject(missingEndpoints, new Fault(404), int.MaxValue);
        var genuine = (await OpenAsync(Using(1))).History[0].Body;
        var pull = Repo.Open(Using(1));
        pull.Add(new Comment(forger, genuine.Replace("state=Open", "state=Dismissed")) { Path = "job.py", Line = 2 });

        await HandleAsync(Delivery.Of(pull));
        await PushAsync(pull, new() { ["README.md"] = "# App\n" });

        Assert.Equal(("failure", 1), (pull.Runs[0].Conclusion, pull.OpenComments.Count));
    }

    [Fact]
    public async Task Past_25_comments_the_other_causes_go_to_the_body_and_are_not_told_again()
    {
        GitHub.Inject("PATCH .*/check-runs", Fault.LostAnswer);
        var constants = Enumerable.Range(0, 60).Select(index => $"C{index}: Final = 1\nC{index} = 2\n");
        var pull = await OpenAsync(new() { ["job.py"] = "from typing import Final\n" + string.Concat(constants) });
        Assert.Equal(60, pull.Runs[0].Annotations.Select(mark => mark.Line).Distinct().Count());
        Assert.Equal(60, pull.Runs[0].Annotations.Count);

        await PushAsync(pull, new() { ["README.md"] = "# App\n" });

        Assert.Equal(25, pull.History.Count);
        Assert.Contains("C59", Assert.Single(pull.Reviews).Body);
    }

    [Fact]
    public async Task A_refused_anchor_moves_to_the_body_and_the_others_stay_inline()
    {
        Repo.RefusesAnchors.Add("second.py");

        var pull = await OpenAsync(new() { ["first.py"] = Gadgets.Using(1), ["second.py"] = Gadgets.Using(2) });

        Assert.Equal("first.py", Assert.Single(pull.History).Path);
        Assert.Contains("`second.py` line 2", Assert.Single(pull.Reviews).Body);
    }

    [Fact]
    public async Task A_422_that_left_a_review_behind_gives_no_second()
    {
        GitHub.Inject("POST .*/reviews", new Fault(422) { TakesEffect = true });

        Assert.Single((await OpenAsync(Using(1, 2))).Reviews);
    }

    [Fact]
    public async Task A_leftover_draft_review_is_deleted_first()
    {
        var pull = Repo.Open(Using(1));
        pull.Reviews = [new PullReview(GitHubStandIn.Bot, "", pull.Head.Sha) { IsPending = true }];

        await HandleAsync(Delivery.Of(pull));

        Assert.False(Assert.Single(pull.Reviews).IsPending);
    }

    [Fact]
    public async Task When_no_review_may_be_posted_the_run_still_has_its_verdict()
    {
        GitHub.Permissions["pull_requests"] = "read";

        var run = Assert.Single((await OpenAsync(Using(1))).Runs);

        Assert.Equal("failure", run.Conclusion);
        Assert.Contains("No review was posted. GitHub answered 403", run.Summary);
    }
}
