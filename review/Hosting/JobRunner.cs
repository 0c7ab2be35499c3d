using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.Hosting;
using Floorwalker.Review.Reviewing;
using Floorwalker.Review.Telemetry;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Review.Jobs;

/// <summary>Tries one job, and decides what becomes of it.</summary>
public sealed partial class JobRunner
{
    public const int MostTries = 5;

    /// <summary>How long a job outlasts an outage: as long as GitHub would redeliver it.</summary>
    private static readonly TimeSpan LongestLife = TimeSpan.FromDays(3);

    private readonly JobHandler _handler;
    private readonly IJobQueue _queue;
    private readonly BotTelemetry _telemetry;
    private readonly TimeProvider _time;
    private readonly ILogger _logger;

    internal JobRunner(JobHandler handler, IJobQueue queue, BotTelemetry telemetry, TimeProvider time, ILogger logger)
    {
        _handler = handler;
        _queue = queue;
        _telemetry = telemetry;
        _time = time;
        _logger = logger;
    }

    /// <summary>Tries the job, and gives up by itself when the last try fails. Throws only when cancelled.</summary>
    public async Task<JobOutcome> RunAsync(Job job, CancellationToken cancellation)
    {
        if (job.NotBefore > _time.GetUtcNow())
        {
            return new JobOutcome.Delayed(-AgeOf(job));
        }

        var outcome = await TryAsync(job, () => _handler.RunAsync(job, cancellation), cancellation);
        if (outcome is JobOutcome.Failed failed && job.Failures + 1 >= MostTries)
        {
            return await GiveUpAsync(job, failed.Reason, cancellation);
        }

        return outcome;
    }

    /// <summary>Closes the job's check run with the reason. A host calls it for a job that keeps crashing it.</summary>
    /// <returns>Done, or a delay while GitHub cannot be told: the job itself may yet succeed by then.</returns>
    public async Task<JobOutcome> GiveUpAsync(Job job, string reason, CancellationToken cancellation)
    {
        var outcome = await TryAsync(job, () => _handler.CloseAsync(job, reason, cancellation), cancellation);
        if (outcome is JobOutcome.Delayed)
        {
            return outcome;
        }

        if (outcome is JobOutcome.Failed && AgeOf(job) < LongestLife)
        {
            return new JobOutcome.Delayed(PauseInOutage(job));
        }

        LogGaveUp(job.Delivery, job.Repository, job.Number, reason);
        return new JobOutcome.Done();
    }

    /// <summary>Null for an unforeseen exception, whose message may hold anything and goes to the log alone.</summary>
    private static string? Describe(Exception error) => error switch
    {
        CannotRunException or GitHubException => Quote.Plain(error.Message),
        OperationCanceledException => $"the review took longer than {JobHandler.LongestTry.TotalMinutes} minutes",
        _ => null,
    };

    private TimeSpan AgeOf(Job job) => _time.GetUtcNow() - job.Due;

    /// <summary>A tenth of the time so far, so that a short outage costs little and a long one few requests.</summary>
    private TimeSpan PauseInOutage(Job job) => TimeSpan.FromSeconds(Math.Clamp(AgeOf(job).TotalSeconds / 10, 2, 300));

    private async Task<JobOutcome> TryAsync(Job job, Func<Task<JobResult>> work, CancellationToken cancellation)
    {
        var started = _time.GetTimestamp();
        using var trace = _telemetry.StartJob(job, AgeOf(job));
        var conclusion = "stopped";
        try
        {
            // The lock is free again before anything is queued, so that the next job need not wait for it.
            var result = await work();
            foreach (var following in result.Next)
            {
                await _queue.EnqueueAsync(following, cancellation);
            }

            conclusion = result.Conclusion;
            Log(job, result, _time.GetElapsedTime(started));
            return result.RetryAfter is { } wait ? new JobOutcome.Delayed(wait) : new JobOutcome.Done();
        }
        catch (Exception error)
        {
            cancellation.ThrowIfCancellationRequested();
            var outcome = AfterFailure(job, Outage.Unwrap(error));
            conclusion = outcome is JobOutcome.Delayed ? "delayed" : "failed";
            return outcome;
        }
        finally
        {
            _telemetry.EndJob(trace, job, conclusion, _time.GetElapsedTime(started));
        }
    }

    private JobOutcome AfterFailure(Job job, Exception error)
    {
        if (error is RateLimitedException limit)
        {
            LogWaiting(job.Delivery, job.Repository, (long)limit.Wait.TotalSeconds, limit.Message);
            return new JobOutcome.Delayed(limit.Wait);
        }

        var reason = Describe(error);
        if (Outage.In(error) is not null && AgeOf(job) < LongestLife)
        {
            var pause = PauseInOutage(job);
            LogWaiting(job.Delivery, job.Repository, (long)pause.TotalSeconds, reason);
            return new JobOutcome.Delayed(pause);
        }

        var stackTrace = reason is null ? error : null;
        reason ??= $"an internal error ({error.GetType().Name}), which the bot's log describes";
        LogFailed(stackTrace, job.Delivery, job.Failures + 1, reason);
        return new JobOutcome.Failed(reason, TimeSpan.FromSeconds(1 << Math.Min(job.Failures, 2)));
    }

    private void Log(Job job, JobResult result, TimeSpan elapsed) => LogRan(
        job.Delivery,
        job.Kind,
        job.Repository,
        job.Number,
        job.Head ?? "its tip",
        result.Conclusion,
        (long)elapsed.TotalMilliseconds,
        result.Files,
        result.Findings,
        result.NewComments,
        result.Requests);

    [LoggerMessage(
        LogLevel.Information,
        "Delivery {Delivery}: {Kind} for {Repository}#{Number} at {Head}: {Conclusion} after {Ms} ms, with {Files} "
        + "files, {Findings} findings, {Comments} new comments and {Requests} requests")]
    private partial void LogRan(
        string? delivery,
        JobKind kind,
        string repository,
        int number,
        string head,
        string conclusion,
        long ms,
        int files,
        int findings,
        int comments,
        int requests);

    [LoggerMessage(LogLevel.Warning, "Delivery {Delivery} for {Repository} waits {Seconds} s: {Reason}")]
    private partial void LogWaiting(string? delivery, string repository, long seconds, string? reason);

    [LoggerMessage(LogLevel.Warning, "Delivery {Delivery}: try {Try} failed: {Reason}")]
    private partial void LogFailed(Exception? error, string? delivery, int @try, string reason);

    [LoggerMessage(LogLevel.Error, "Delivery {Delivery}: gave up on {Repository}#{Number}: {Reason}")]
    private partial void LogGaveUp(string? delivery, string repository, int number, string reason);
}
