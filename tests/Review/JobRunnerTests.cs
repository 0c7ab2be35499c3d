using Floorwalker.Analysis.Releases;
using Floorwalker.Review.Jobs;
using Microsoft.Extensions.DependencyInjection;
using Moq;

namespace Floorwalker.Review.Tests;

public sealed class JobRunnerTests : ServicesTest
{
    private readonly Mock<IPullRequestLocks> _locks = new();
    private readonly Mock<IPullRequestLock> _held = new();
    private readonly Pull _pull;
    private readonly Job _job;

    public JobRunnerTests()
    {
        _pull = GitHub.AddRepo(Gadgets.Project).Open(new() { ["job.py"] = "import tomllib\n" });
        _job = new Job("id", JobKind.PullRequest, GitHubStandIn.Installation, _pull.Repo.Name)
        {
            Number = _pull.Number,
            Head = _pull.Head.Sha,
            Received = DateTimeOffset.UtcNow,
        };
        _locks.SetReturnsDefault(Task.FromResult<IPullRequestLock?>(_held.Object));
        Services.AddSingleton(_locks.Object)
            .AddSingleton(Mock.Of<IJobQueue>(MockBehavior.Strict))
            .AddSingleton(Mock.Of<ICache>(cache => cache.Read(It.IsAny<string>()) == null));
    }

    private Job LastTry => _job with { Failures = JobRunner.MostTries - 1 };

    [Fact]
    public async Task A_held_lock_delays_the_job_before_any_request()
    {
        _locks.SetReturnsDefault(Task.FromResult<IPullRequestLock?>(null));

        Assert.IsType<JobOutcome.Delayed>(await RunAsync(_job));
        Assert.Empty(GitHub.Requests);
    }

    [Fact]
    public async Task A_lost_lock_stops_the_job_before_it_posts()
    {
        using var lost = new CancellationTokenSource();
        _held.SetupGet(mock => mock.Lost).Returns(lost.Token);
        GitHub.Inject("GET .*/reviews", new Fault { First = lost.CancelAsync });

        Assert.IsType<JobOutcome.Delayed>(await RunAsync(_job));
        Assert.Empty(_pull.Reviews);
        _held.Verify(mock => mock.DisposeAsync(), Times.Once);
    }

    [Fact]
    public async Task A_secondary_limit_that_names_no_time_keeps_the_installation_quiet_for_a_minute()
    {
        GitHub.Inject("GET /repos", new Fault(403, "You have exceeded a secondary rate limit."));

        Assert.Equal(new JobOutcome.Delayed(TimeSpan.FromMinutes(1)), await RunAsync(LastTry));
        Assert.IsType<JobOutcome.Delayed>(await RunAsync(_job));
        Assert.Equal(1, GitHub.Count("/repos"));
    }

    [Fact]
    public async Task A_job_outlasts_an_outage_of_GitHub_however_many_tries_it_took()
    {
        GitHub.Inject("/repos", new Fault(503), int.MaxValue);
        Assert.IsType<JobOutcome.Delayed>(await RunAsync(LastTry));

        GitHub.Heal();
        Assert.IsType<JobOutcome.Done>(await RunAsync(LastTry));
        Assert.Equal("failure", Assert.Single(_pull.Runs).Conclusion);
    }

    [Fact]
    public async Task A_job_for_an_App_that_was_uninstalled_ends() =>
        Assert.IsType<JobOutcome.Done>(await RunAsync(LastTry with { Installation = 1 }));

    [Fact]
    public async Task Giving_up_never_turns_a_failure_into_a_pass()
    {
        await RunAsync(_job);

        await Get<JobRunner>().GiveUpAsync(_job, "it broke", CancellationToken.None);
        await Get<JobRunner>().GiveUpAsync(
            _job with { Id = "recheck", Requested = true }, "it broke", CancellationToken.None);

        Assert.Equal(
            [("failure", "1 error"), ("failure", "Could not check")],
            _pull.Runs.Select(run => (run.Conclusion!, run.Title)));
    }

    [Fact]
    public void A_job_is_stored_with_its_version_and_another_version_is_refused()
    {
        var command = _job with { Command = new Command(CommandVerb.Ignore, "why", "me", 5_000_000_000, true, 1) };

        Assert.Equal(command, Job.Parse(command.Serialize()));
        Assert.StartsWith("""{"version":1,""", command.Serialize());
        Assert.All(
            [(_job with { Version = 2 }).Serialize(), "{}", "null", "text"],
            text => Assert.Throws<FormatException>(() => Job.Parse(text)));
    }

    private Task<JobOutcome> RunAsync(Job given) => Get<JobRunner>().RunAsync(given, CancellationToken.None);
}
