using Floorwalker.Testing.Indexes;

namespace Floorwalker.Review.Tests.Behaviour;

/// <summary>A failure that may pass never ends a review, and one that does not never passes it.</summary>
public sealed class OutageTests : InProcessBotTest
{
    [Theory]
    [InlineData("/repos/")]
    [InlineData("GET .*/git/trees")]
    [InlineData("POST .*/reviews")]
    public async Task An_hour_of_outage_at_GitHub_concludes_nothing_and_the_review_then_ends_rightly(string calls)
    {
        GitHub.Inject(calls, new Fault(503), int.MaxValue);
        var pull = Repo.Open(Using(1));
        await DeliverAsync(Delivery.Of(pull));

        Host.Clock.Advance(TimeSpan.FromHours(1));
        await Host.RunForAsync(TimeSpan.FromHours(1));
        Assert.All(pull.Runs, run => Assert.Null(run.Conclusion));
        GitHub.Heal();
        await IdleAsync();

        Assert.Equal(("failure", "1 error"), (Assert.Single(pull.Runs).Conclusion, pull.Runs[0].Title));
    }

    [Fact]
    public async Task An_index_that_stays_down_for_three_days_fails_the_run()
    {
        using var index = new IndexStandIn();
        Gadgets.ServeFrom(index, Host.Settings);
        index.Fail(".");
        var pull = Repo.Open(Using(1));
        await DeliverAsync(Delivery.Of(pull));
        await Host.RunForAsync(TimeSpan.FromSeconds(30));
        Assert.Null(Assert.Single(pull.Runs).Conclusion);

        Host.Clock.Advance(TimeSpan.FromDays(3));
        await IdleAsync();

        Assert.Equal(("failure", "Could not check"), (Assert.Single(pull.Runs).Conclusion, pull.Runs[0].Title));
    }

    [Fact]
    public async Task A_warm_cache_bridges_an_outage_of_the_index_and_says_so()
    {
        using var index = new IndexStandIn();
        Gadgets.ServeFrom(index, Host.Settings);
        var pull = await OpenAsync(Using(1));
        Host.Clock.Advance(TimeSpan.FromDays(1));
        index.Fail(".");

        await PushAsync(pull, new() { ["README.md"] = "# App\n" });

        Assert.Equal(("failure", 1), (Assert.Single(pull.Runs).Conclusion, pull.OpenComments.Count));
        Assert.Contains("expired pages", pull.Runs[0].Summary);
    }

    [Fact]
    public async Task A_comment_stays_while_a_later_release_stands_in_for_its_floor()
    {
        var pull = await OpenAsync(Using(1));
        Directory.Delete(Scratch.PathOf("releases/gadgets-1.0"), recursive: true);

        await PushAsync(pull, new() { ["README.md"] = "# App\n" });
        Assert.Single(pull.OpenComments);
        Assert.StartsWith("1 error", Assert.Single(pull.Reviews).Body);

        await PushAsync(pull, Using());
        Assert.Empty(pull.OpenComments);
    }

    [Fact]
    public async Task A_job_that_is_refused_five_times_fails_its_run_with_the_reason()
    {
        GitHub.Inject("GET .*/git/trees", new Fault(410, "It is gone"), int.MaxValue);

        var run = Assert.Single((await OpenAsync(Using(1))).Runs);

        Assert.Equal(("failure", "Could not check"), (run.Conclusion, run.Title));
        Assert.Contains("GitHub answered 410: It is gone", run.Summary);
        Assert.Equal(5, GitHub.Count("GET .*/git/trees"));
    }

    [Theory]
    [InlineData("/files", 422)]
    [InlineData("/compare/", 500)]
    [InlineData("/files|/compare/", 500)]
    public async Task A_diff_that_GitHub_gives_up_on_is_checked_against_the_true_merge_base(string calls, int status)
    {
        GitHub.Inject(calls, new Fault(status, "This diff is taking too long to generate."), int.MaxValue);
        var pull = Repo.Open(Using(1));
        Repo.PushToMain(new() { ["app.py"] = "" });

        await HandleAsync(Delivery.Of(pull));

        Assert.Equal(("failure", "1 error"), (Assert.Single(pull.Runs).Conclusion, pull.Runs[0].Title));
    }

    [Theory]
    [InlineData(429, "retry-after")]
    [InlineData(403, "x-ratelimit-reset")]
    public async Task Rate_limits_delay_a_job_without_spending_its_tries(int status, string header)
    {
        var headers = new Dictionary<string, string> { [header] = "1", ["x-ratelimit-remaining"] = "0" };
        GitHub.Inject("GET .*/git/trees", new Fault(status) { Headers = headers }, times: 6);

        var pull = await OpenAsync(Using(1));

        Assert.Equal(("failure", "1 error"), (Assert.Single(pull.Runs).Conclusion, pull.Runs[0].Title));
        Assert.DoesNotContain(Host.Log, line => line.Contains("failed"));
        var tries = GitHub.Requests.Where(request => request.Line.Contains("/git/trees")).Take(7).ToList();
        Assert.True(tries[^1].At - tries[0].At >= TimeSpan.FromSeconds(6));
    }

    [Fact]
    public async Task A_skewed_clock_a_token_that_is_slow_to_work_and_a_revoked_one_cost_no_try()
    {
        GitHub.ClockSkew = TimeSpan.FromMinutes(-30);
        GitHub.Inject("GET .*/pulls/1$", new Fault(401), times: 2);
        var pull = await OpenAsync(Using(1));

        GitHub.Tokens.Clear();
        await PushAsync(pull, Using());

        Assert.Equal("success", Assert.Single(pull.Runs).Conclusion);
        Assert.DoesNotContain(Host.Log, line => line.Contains("failed") || line.Contains(" waits "));
    }

    [Fact]
    public async Task Endpoints_that_are_not_essential_may_be_missing()
    {
        GitHub.Inject("GET /app|graphql|/commits/.*/check-runs", new Fault(404), int.MaxValue);
        GitHub.Permissions["contents"] = "write";
        var pull = await OpenAsync(Using(1, 2));

        await PushAsync(pull, Using(1));

        Assert.Equal([false, true], pull.History.Select(comment => comment.IsDeleted));
        Assert.Equal("failure", Assert.Single(pull.Runs).Conclusion);
    }

    [Fact]
    public async Task A_deleted_repository_logs_one_line()
    {
        await DeliverAsync(Delivery.Of(Repo.Open(Using(1))));
        GitHub.Delete(Repo);

        await IdleAsync();

        Assert.Contains("deleted or uninstalled", Assert.Single(Host.Log.Skip(1)));
    }

    [Fact]
    public async Task A_finished_job_logs_its_conclusion_and_counts()
    {
        await OpenAsync(Using(1, 2));

        Assert.Matches(@"failure after \d+ ms, with 1 files, 2 findings, 2 new comments and \d+ req", Host.Log.Last());
    }
}
