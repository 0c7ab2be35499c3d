using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.Reviewing;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Review.Jobs;

/// <summary>Runs one job under its pull request's lock, and decides what becomes of it.</summary>
public sealed partial class JobRunner
{
    public const int MostTries = 5;

    /// <summary>Well before any host's own limit, which would end other jobs too.</summary>
    private static readonly TimeSpan LongestTry = TimeSpan.FromMinutes(10);

    /// <summary>How long a job outlasts an outage: as long as GitHub would redeliver it.</summary>
    private static readonly TimeSpan LongestLife = TimeSpan.FromDays(3);

    /// <summary>How long GitHub's API may go on showing the head that a push has replaced.</summary>
    private static readonly TimeSpan Lag = TimeSpan.FromSeconds(8);

    private static readonly JobOutcome Soon = new JobOutcome.Delayed(TimeSpan.FromSeconds(1));

    private readonly GitHubApp _app;
    private readonly Reviewer _reviewer;
    private readonly IJobQueue _queue;
    private readonly IPullRequestLocks _locks;
    private readonly TimeProvider _time;
    private readonly ILogger _logger;

    internal JobRunner(
        GitHubApp app,
        Reviewer reviewer,
        IJobQueue queue,
        IPullRequestLocks locks,
        TimeProvider time,
        ILogger logger) =>
        (_app, _reviewer, _queue, _locks, _time, _logger) =
            (app, reviewer, queue, locks, time, logger);

    /// <summary>Tries the job, and gives up by itself when the last try fails. Throws only when cancelled.</summary>
    public async Task<JobOutcome> RunAsync(Job job, CancellationToken cancellation)
    {
        var started = _time.GetTimestamp();
        var outcome = await GuardAsync(job, repository => WorkAsync(repository, job), cancellation);
        if (outcome is JobOutcome.Failed failed && job.Failures + 1 >= MostTries)
        {
            outcome = await GiveUpAsync(job, failed.Reason, cancellation);
        }

        var elapsed = (long)_time.GetElapsedTime(started).TotalMilliseconds;
        LogRan(job.Delivery, job.Kind, job.Repository, job.Number, job.Head, outcome, elapsed);
        return outcome;
    }

    /// <summary>Closes the job's check run with the reason. A host calls it for a job that keeps crashing it.</summary>
    /// <returns>Done, or a delay while GitHub cannot be told: the job itself may yet succeed by then.</returns>
    public async Task<JobOutcome> GiveUpAsync(Job job, string reason, CancellationToken cancellation)
    {
        var outcome = await GuardAsync(job, CloseAsync, cancellation);
        var age = _time.GetUtcNow() - job.Received;
        if (outcome is JobOutcome.Failed && age < LongestLife)
        {
            return new JobOutcome.Delayed(TimeSpan.FromSeconds(Math.Clamp(age.TotalSeconds / 10, 2, 300)));
        }

        if (outcome is JobOutcome.Delayed)
        {
            return outcome;
        }

        LogGaveUp(job.Delivery, job.Repository, job.Number, reason);
        return new JobOutcome.Done();

        async Task<IReadOnlyList<Job>?> CloseAsync(RemoteRepository repository)
        {
            try
            {
                // These have no run of their own to close, and only wait for GitHub to be back.
                await (job.Kind is JobKind.Command or JobKind.Rerun
                    ? repository.GetPullAsync(job.Number)
                    : new CheckRunWriter(repository, job).GiveUpAsync(reason));
            }
            catch (Exception error) when (Failures.IsRefusal(error))
            {
                // The App was uninstalled, or the commit is gone: there is nobody to tell.
            }

            return [];
        }
    }

    private static string LockOf(Job job) => Digest.Of(
        32,
        job.Repository.ToLowerInvariant(),
        job.Kind is JobKind.PullRequest or JobKind.Command ? $"{job.Number}" : job.Head!);

    private static Exception Unwrap(Exception error) =>
        error is AggregateException { InnerException: { } inner } ? Unwrap(inner) : error;

    // An unforeseen exception's message may hold anything, so it goes to the log alone.
    private static string Describe(Exception error) => Quote.Plain(error switch
    {
        CannotRunException => error.Message,
        OperationCanceledException => $"the review took longer than {LongestTry.TotalMinutes} minutes",
        _ when Failures.IsRefusal(error) || Failures.IsTransient(error) => Failures.Describe(error),
        _ => $"an internal error ({error.GetType().Name}), which the bot's log describes",
    });

    /// <returns>The jobs that follow; null when it is too early for this one.</returns>
    private async Task<IReadOnlyList<Job>?> WorkAsync(RemoteRepository repository, Job job)
    {
        switch (job.Kind)
        {
            case JobKind.Command:
                return await new CommandHandler(repository, job, job.Command!).RunAsync();
            case JobKind.Rerun:
                return await Rerun.FindAsync(repository, job);
            case JobKind.MergeGroup:
                await _reviewer.ReviewMergeGroupAsync(repository, job);
                return [];
            default:
                var pull = await repository.GetPullAsync(job.Number);
                var lags = pull.Head.Sha != job.Head && pull.Head.Sha == job.Before
                    && _time.GetUtcNow() - job.Received < Lag;
                return lags ? null : await _reviewer.ReviewPullAsync(repository, job, pull);
        }
    }

    private async Task<JobOutcome> GuardAsync(
        Job job, Func<RemoteRepository, Task<IReadOnlyList<Job>?>> work, CancellationToken cancellation)
    {
        try
        {
            // The lock is free again before anything is queued, so that the next job need not wait for it.
            if (await WithLockAsync(job, work, cancellation) is not { } next)
            {
                return Soon;
            }

            foreach (var following in next)
            {
                await _queue.EnqueueAsync(following, cancellation);
            }

            return new JobOutcome.Done();
        }
        catch (Exception thrown)
        {
            cancellation.ThrowIfCancellationRequested();
            var error = Unwrap(thrown);
            if (error is RateLimitedException limit)
            {
                return new JobOutcome.Delayed(limit.Wait);
            }

            LogFailed(error, job.Delivery, job.Failures + 1);
            return new JobOutcome.Failed(Describe(error), TimeSpan.FromSeconds(1 << Math.Min(job.Failures, 2)));
        }
    }

    private async Task<IReadOnlyList<Job>?> WithLockAsync(
        Job job, Func<RemoteRepository, Task<IReadOnlyList<Job>?>> work, CancellationToken cancellation)
    {
        await using var held = await _locks.TryAcquireAsync(LockOf(job), cancellation);
        if (held is null)
        {
            return null;
        }

        using var deadline = new CancellationTokenSource(LongestTry, _time);
        using var end = CancellationTokenSource.CreateLinkedTokenSource(cancellation, held.Lost, deadline.Token);
        using var session = _app.Connect(job.Installation, end.Token);
        try
        {
            return await work(new RemoteRepository(_app, session, job.Repository));
        }
        catch (Exception) when (held.Lost.IsCancellationRequested)
        {
            return null;
        }
        finally
        {
            // An analysis that was left behind must not go on calling GitHub.
            await end.CancelAsync();
        }
    }

    [LoggerMessage(
        LogLevel.Information,
        "Delivery {Delivery}: {Kind} for {Repository}#{Number} at {Head} is {Outcome} after {Ms} ms")]
    private partial void LogRan(
        string? delivery, JobKind kind, string repository, int number, string? head, JobOutcome outcome, long ms);

    [LoggerMessage(LogLevel.Warning, "Delivery {Delivery}: try {Try} failed")]
    private partial void LogFailed(Exception error, string? delivery, int @try);

    [LoggerMessage(LogLevel.Error, "Delivery {Delivery}: gave up on {Repository}#{Number}: {Reason}")]
    private partial void LogGaveUp(string? delivery, string repository, int number, string reason);
}
