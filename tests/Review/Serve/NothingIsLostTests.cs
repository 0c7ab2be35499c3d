using System.Net;
using System.Text.Json.Nodes;

namespace Floorwalker.Review.Tests.Serve;

public sealed class NothingIsLostTests : ServeTest
{
    [Theory]
    [InlineData("GET .*/pulls/1$")]
    [InlineData("POST .*/reviews")]
    [InlineData("POST .*/check-runs")]
    [InlineData("PATCH .*/check-runs")]
    public async Task A_delivery_accepted_just_before_a_kill_is_reviewed_after_the_restart(string call)
    {
        var pull = Repo.Open(Using([.. Enumerable.Repeat(1, 70)]));
        var (reached, _) = Hold(call);
        Assert.Equal(HttpStatusCode.Accepted, await DeliverAsync(Delivery.Of(pull)));
        await reached;
        var later = Repo.Open(Using(2));
        Assert.Equal(HttpStatusCode.Accepted, await DeliverAsync(Delivery.Of(later)));

        Serve.Kill();
        await Serve.StartAsync();
        await IdleAsync();

        Assert.Equal((1, 1), (pull.History.Count, later.History.Count));
        Assert.Equal(("failure", 70), (Assert.Single(pull.Runs).Conclusion, pull.Runs[0].Annotations.Count));
    }

    [Fact]
    public async Task A_job_that_keeps_failing_closes_its_run_with_the_reason_and_its_log_holds_no_secret()
    {
        GitHub.Inject("GET .*/files", new Fault(410, "It is gone"), int.MaxValue);

        var run = Assert.Single((await OpenAsync(Using(1))).Runs);

        Assert.Equal(("neutral", "Could not check"), (run.Conclusion, run.Title));
        Assert.Contains("GitHub answered 410: It is gone", run.Summary);
        Assert.Equal(5, GitHub.Count("GET .*/files"));
        Assert.All(Serve.Log, line => Assert.NotNull(JsonNode.Parse(line)!["Message"]));
        Assert.All(
            [GitHubStandIn.WebhookSecret, "ghs_", "eyJ", "PRIVATE KEY"],
            secret => Assert.DoesNotContain(secret, string.Concat(Serve.Log)));
    }

    [Theory]
    [InlineData(429, "retry-after")]
    [InlineData(403, "x-ratelimit-reset")]
    public async Task Rate_limits_delay_a_job_without_spending_its_tries(int status, string header)
    {
        var headers = new Dictionary<string, string> { [header] = "1", ["x-ratelimit-remaining"] = "0" };
        GitHub.Inject("GET .*/git/trees", new Fault(status) { Headers = headers }, times: 6);

        var pull = await OpenAsync(Using(1));

        Assert.Equal("failure", Assert.Single(pull.Runs).Conclusion);
        Assert.DoesNotContain(Serve.Log, line => line.Contains("failed"));
        var tries = GitHub.Requests.Where(request => request.Line.Contains("/git/trees")).Take(7).ToList();
        Assert.True(tries[^1].At - tries[0].At > TimeSpan.FromSeconds(5.9));
    }

    [Fact]
    public async Task What_failed_while_the_bot_was_down_is_asked_for_again_from_every_page_of_the_log()
    {
        await OpenAsync(Using(1));
        Serve.Kill();
        var missed = Repo.Open(Using(2));
        Assert.Equal(0, (int)await GitHub.DeliverAsync(Delivery.Of(missed), Serve.Webhook));
        foreach (var other in Enumerable.Range(0, 150))
        {
            GitHub.Attempts.Enqueue(new DeliveryAttempt(Delivery.Of(missed, "labeled"), Serve.Webhook, 200));
        }

        await Serve.StartAsync();

        await Eventually.TrueAsync("it is reviewed", () => missed.Runs is [{ Conclusion: "failure" }]);
        Assert.Equal(1, GitHub.Count("/attempts"));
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
        Assert.DoesNotContain(Serve.Log, line => line.Contains("try 1 failed"));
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
}
