using System.Net;
using Floorwalker.Functions.Tests.Harness;
using Floorwalker.Functions.Triggers;
using Floorwalker.Review.Jobs;
using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Floorwalker.Functions.Tests;

/// <summary>The Function's own classes, in this process, between Azurite and the stand-in for GitHub.</summary>
[Collection(nameof(OnAzurite))]
public sealed class FunctionTests : IAsyncLifetime, IAsyncDisposable
{
    private readonly Deployment _app;
    private readonly ServiceProvider _services;
    private readonly Pull _pull;

    public FunctionTests(Azurite azurite)
    {
        _app = new Deployment(azurite);
        _pull = _app.OpenFourFaults();
        _services = new ServiceCollection().AddLogging()
            .AddFloorwalkerOnAzure(AppSettings.AsConfiguration(_app.Settings))
            .AddSingleton<HttpFunctions>().AddSingleton<QueueFunctions>()
            .BuildServiceProvider();
    }

    private QueueFunctions Queue => _services.GetRequiredService<QueueFunctions>();

    public Task InitializeAsync() => Task.CompletedTask;

    Task IAsyncLifetime.DisposeAsync() => DisposeAsync().AsTask();

    public async ValueTask DisposeAsync()
    {
        await _services.DisposeAsync();
        await _app.DisposeAsync();
    }

    [Fact]
    public async Task Four_new_faults_and_an_older_one_give_one_review_of_four_comments_and_a_failed_check_run()
    {
        var delivery = Delivery.Of(_pull);

        Assert.Equal(HttpStatusCode.Accepted, await PostAsync(delivery));
        Assert.Equal(HttpStatusCode.Accepted, await PostAsync(delivery));
        Assert.Empty(_app.GitHub.Requests);
        await WorkAsync();

        Assert.Equal(_pull.Head.Sha, Assert.Single(_pull.Reviews).CommitSha);
        Assert.Equal([4, 5, 8, 9], _pull.History.Select(comment => comment.Line).Order());
        Assert.Equal("failure", Assert.Single(_pull.Runs).Conclusion);
        Assert.Empty(_app.GitHub.Violations);
    }

    [Theory]
    [InlineData("")]
    [InlineData("sha256=0000000000000000000000000000000000000000000000000000000000000000")]
    public async Task A_missing_or_wrong_signature_queues_nothing(string signature)
    {
        Assert.Equal(HttpStatusCode.Unauthorized, await PostAsync(Delivery.Of(_pull), signature));
        Assert.Equal(0, await _app.Jobs.CountAsync());
    }

    [Fact]
    public async Task A_rate_limit_hides_a_copy_of_the_job_and_spends_no_try()
    {
        _app.GitHub.Inject("GET .*/pulls/", new Fault(429, "Slow down") { Headers = { ["retry-after"] = "3" } });
        await PostAsync(Delivery.Of(_pull));

        var jobs = await WorkAsync();

        Assert.Equal([0, 0], jobs.Select(job => job.Failures));
        var asked = _app.GitHub.Requests.Where(request => request.Line.EndsWith($"/pulls/{_pull.Number}")).ToList();
        Assert.True(asked[1].At - asked[0].At >= TimeSpan.FromSeconds(2));
        Assert.Single(_pull.Reviews);
    }

    [Fact]
    public async Task A_failed_try_is_counted_in_the_copy()
    {
        _app.GitHub.Inject("GET .*/git/trees", new Fault(410));
        await PostAsync(Delivery.Of(_pull));
        await _app.Jobs.DeliverOneAsync(message => Returns(Queue.ReviewAsync(message, default)));
        _app.GitHub.Heal();

        var jobs = await WorkAsync();

        Assert.Equal(1, Assert.Single(jobs).Failures);
        Assert.Single(_pull.Reviews);
    }

    [Fact]
    public async Task A_job_that_keeps_crashing_its_worker_closes_its_check_run_once_github_answers()
    {
        await PostAsync(Delivery.Of(_pull));
        while (await _app.Jobs.DeliverOneAsync(_ => Task.FromResult(false)))
        {
            Assert.Empty(_pull.Runs);
        }

        _app.GitHub.Inject(".", new Fault(429, "Slow down") { Headers = { ["retry-after"] = "3" } });
        await Eventually.TrueAsync("the poison queue is empty", async () =>
            !await _app.Poison.DeliverOneAsync(message => Returns(Queue.GiveUpAsync(message, default)))
            && await _app.IsIdleAsync());

        var run = Assert.Single(_pull.Runs);
        Assert.NotNull(run.Conclusion);
        Assert.NotEqual("success", run.Conclusion);
        Assert.Contains("The worker stopped each time", run.Summary);
    }

    [Theory]
    [InlineData("not a job")]
    [InlineData("""{"version": 2, "id": "a", "kind": "PullRequest", "installation": 1, "repository": "acme/app"}""")]
    public async Task A_message_that_is_no_job_is_left_to_other_instances_and_at_last_dropped(string message)
    {
        await Assert.ThrowsAsync<FormatException>(() => Queue.ReviewAsync(message, default));
        await Queue.GiveUpAsync(message, default);

        Assert.True(await _app.IsIdleAsync());
        Assert.Empty(_app.GitHub.Requests);
    }

    [Fact]
    public async Task A_job_that_is_cancelled_by_a_shutdown_does_not_pass_for_done()
    {
        using var shutdown = new CancellationTokenSource();
        _app.GitHub.Inject("POST .*/reviews", new Fault(500) { First = shutdown.CancelAsync });
        await PostAsync(Delivery.Of(_pull));

        await _app.Jobs.DeliverOneAsync(message => Returns(Queue.ReviewAsync(message, shutdown.Token)));
        Assert.Empty(_pull.Reviews);
        await WorkAsync();

        Assert.Single(_pull.Reviews);
        Assert.Equal("failure", Assert.Single(_pull.Runs).Conclusion);
    }

    private static async Task<bool> Returns(Task function) => await Record.ExceptionAsync(() => function) is null;

    private async Task<HttpStatusCode> PostAsync(Delivery delivery, string? signature = null)
    {
        var request = new DefaultHttpContext().Request;
        request.Body = BinaryData.FromString(delivery.Body).ToStream();
        request.Headers["X-GitHub-Event"] = delivery.Event;
        request.Headers["X-GitHub-Delivery"] = delivery.Id;
        request.Headers["X-Hub-Signature-256"] = signature ?? delivery.Signature;
        var result = await _services.GetRequiredService<HttpFunctions>().ReceiveAsync(request, default);
        return (HttpStatusCode)((IStatusCodeHttpResult)result).StatusCode!;
    }

    /// <summary>Runs the queued jobs until none is left, and lists them.</summary>
    private async Task<List<Job>> WorkAsync()
    {
        var jobs = new List<Job>();
        await Eventually.TrueAsync("no job is left", async () => !await _app.Jobs.DeliverOneAsync(async message =>
        {
            jobs.Add(Job.Parse(message));
            await Queue.ReviewAsync(message, default);
            return true;
        }) && await _app.IsIdleAsync());
        return jobs;
    }
}
