using System.Net;
using System.Text.Json.Nodes;

namespace Floorwalker.Review.Tests.Serve;

public sealed class NothingIsLostTests : ServeTest
{
    [Fact]
    public async Task A_delivery_is_reviewed_once_although_the_host_is_killed_at_each_step()
    {
        var pull = Repo.Open(Using([.. Enumerable.Repeat(1, 70)]));
        string[] steps = ["GET .*/pulls/1$", "POST .*/pulls/1/reviews", "POST .*/check-runs", "PATCH .*/check-runs"];
        var reached = steps.Select(step => Hold(step).Reached).ToList();
        Assert.Equal(HttpStatusCode.Accepted, await DeliverAsync(Delivery.Of(pull)));

        // A slow review makes its check run before it posts, so the steps may come in either order.
        while (reached.Count > 0)
        {
            var step = await Task.WhenAny(reached);
            await step;
            reached.Remove(step);
            Serve.Kill();
            await Serve.StartAsync();
        }

        await IdleAsync();
        var run = Assert.Single(pull.Runs);
        Assert.Single(pull.History);
        Assert.Equal(("failure", 63), (run.Conclusion, run.Annotations.Count));
        Assert.All(Serve.Log, line => Assert.NotNull(JsonNode.Parse(line)!["Message"]));
        Assert.All(
            [GitHubStandIn.WebhookSecret, "ghs_", "eyJ", "PRIVATE KEY"],
            secret => Assert.DoesNotContain(secret, string.Concat(Serve.Log)));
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
}
