using System.Net;
using Floorwalker.Functions.Tests.Harness;
using Floorwalker.Functions.Tests.Protocol;
using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;

namespace Floorwalker.Functions.Tests;

/// <summary>The published worker, as a process, driven over its gRPC protocol.</summary>
[Collection(nameof(OnAzurite))]
public sealed class WorkerTests(Azurite azurite)
{
    [Fact]
    public async Task A_signed_delivery_passes_both_triggers_and_becomes_one_review_and_a_failed_check_run()
    {
        await using var app = new Deployment(azurite);
        using var collector = new OtlpCollector();
        collector.Configure(app.Settings);
        await using var instance = await Instance.StartAsync(app);
        var pull = app.OpenFourFaults();
        var delivery = Delivery.Of(pull);

        Assert.Equal(HttpStatusCode.Accepted, await instance.Worker.DeliverAsync(delivery));
        await Eventually.TrueAsync("no job is left", app.IsIdleAsync);

        Assert.True(pull.Reviews.Count == 1, instance.Worker.Log);
        Assert.Equal([4, 5, 8, 9], pull.History.Select(comment => comment.Line).Order());
        Assert.Equal("failure", Assert.Single(pull.Runs).Conclusion);
        Assert.Empty(app.GitHub.Violations);
        Assert.Contains(delivery.Id, instance.Worker.Log);
        Assert.All(
            [GitHubStandIn.WebhookSecret, "PRIVATE KEY", "AccountKey", .. app.GitHub.Tokens.Keys],
            (string secret) => Assert.DoesNotContain(secret, instance.Worker.Log));
        await collector.ReceivesAReviewAsync();
    }

    [Fact]
    public async Task Anyone_may_ask_for_its_health_but_an_unsigned_delivery_is_refused()
    {
        await using var app = new Deployment(azurite);
        await using var worker = await Worker.StartAsync(app.Settings);
        using var unsigned = Delivery.Of(app.OpenFourFaults()).ToRequest(new Uri("/api/webhook", UriKind.Relative));
        unsigned.Headers.Remove("X-Hub-Signature-256");

        using var health = await worker.SendAsync(new HttpRequestMessage(HttpMethod.Get, "/api/health"));
        using var ready = await worker.SendAsync(new HttpRequestMessage(HttpMethod.Get, "/api/ready"));
        using var refusal = await worker.SendAsync(unsigned);

        Assert.Equal(HttpStatusCode.OK, ready.StatusCode);
        Assert.Equal((HttpStatusCode.OK, HttpStatusCode.Unauthorized), (health.StatusCode, refusal.StatusCode));
        Assert.True(await app.IsIdleAsync());
        Assert.All(
            worker.Triggers.Where(trigger => trigger["type"] == "httpTrigger"),
            trigger => Assert.Equal("Anonymous", trigger["authLevel"]));

        // Under a managed identity, a trigger that names no connection may never wake the app.
        var onQueues = worker.Triggers.Where(trigger => trigger["type"] == "queueTrigger");
        Assert.Equal(["AzureWebJobsStorage", "AzureWebJobsStorage"], onQueues.Select(trigger => trigger["connection"]));
    }

    [Fact]
    public async Task A_delivery_that_cannot_be_stored_is_not_accepted()
    {
        await using var app = new Deployment(azurite);
        app.Settings["AzureWebJobsStorage"] = app.Connection.Replace("AccountKey=", "AccountKey=AAAA");
        await using var worker = await Worker.StartAsync(app.Settings);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, await worker.DeliverAsync(Delivery.Of(app.OpenFourFaults())));
    }

    [Fact]
    public async Task A_poisoned_job_closes_its_check_run()
    {
        await using var app = new Deployment(azurite);
        var pull = app.OpenFourFaults();
        await using (var receiver = await Worker.StartAsync(app.Settings))
        {
            await receiver.DeliverAsync(Delivery.Of(pull));
        }

        for (var crash = 0; crash < QueueListener.Tries; crash++)
        {
            Assert.True(await app.Jobs.DeliverOneAsync(_ => Task.FromResult(false)));
        }

        await using var instance = await Instance.StartAsync(app);
        await Eventually.TrueAsync("no job is left", app.IsIdleAsync);

        Assert.Contains("The worker stopped each time", Assert.Single(pull.Runs).Summary);
        Assert.Empty(pull.Reviews);
    }

    [Fact]
    public async Task The_timer_asks_for_a_delivery_that_failed()
    {
        await using var app = new Deployment(azurite);
        await using var worker = await Worker.StartAsync(app.Settings);
        var nobody = new Uri($"{app.GitHub.Address}/no-bot-here");
        app.GitHub.Attempts.Enqueue(new DeliveryAttempt(Delivery.Of(app.OpenFourFaults()), nobody, 503));
        var timer = Assert.Single(worker.Triggers, trigger => trigger["type"] == "timerTrigger");

        Assert.True(await worker.InvokeAsync(timer, new Datum { Json = """{"IsPastDue": false}""" }), worker.Log);

        Assert.Equal(1, app.GitHub.Count("POST /app/hook/deliveries/.*/attempts"));
    }

    [Theory]
    [InlineData("GitHub__PrivateKey", "")]
    [InlineData("GitHub__WebhookSecret", "@Microsoft.KeyVault(SecretUri=https://vault.test/secrets/webhook)")]
    [InlineData("AzureWebJobsStorage", "nonsense")]
    [InlineData("Index__UrlBlob", "https://account.example/settings/index-url")]
    public async Task A_bad_setting_stops_the_worker_with_its_name(string name, string value)
    {
        await using var app = new Deployment(azurite);
        app.Settings[name] = value;

        var error = await Assert.ThrowsAsync<IOException>(() => Worker.StartAsync(app.Settings));

        Assert.Contains($"The setting {name} ", error.Message);
        Assert.DoesNotContain("Exception", error.Message);
    }

    [Fact]
    public void The_app_is_published_with_the_host_json_of_the_root_and_no_local_settings()
    {
        Assert.Equal(
            File.ReadAllText(Checkout.PathOf("host.json")),
            File.ReadAllText(Path.Combine(PublishedApp.Folder, "host.json")));
        Assert.Empty(Directory.GetFiles(PublishedApp.Folder, "local.settings*"));
        Assert.Contains("AzureStorageQueues", PublishedApp.Json("extensions.json").ToString());
    }
}
