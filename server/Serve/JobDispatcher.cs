using System.Collections.Concurrent;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Webhooks;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Server.Serve;

/// <summary>
/// Starts the queue's jobs as their installations' turns come, and sweeps for failed deliveries. A job is a task that
/// holds no thread while it waits, so many run at once.
/// </summary>
internal sealed partial class JobDispatcher(
    SqliteJobQueue queue,
    InstallationTurns turns,
    JobRunner runner,
    RedeliverySweep sweep,
    TimeProvider time,
    ILogger<JobDispatcher> logger)
{
    /// <summary>GitHub allows 100 requests at once, and a job makes one at a time.</summary>
    private const int MostJobsAtOnce = 96;

    /// <summary>High, since every job that was running counts a crash, whichever caused it.</summary>
    private const int MostCrashes = 50;

    private static readonly TimeSpan SweepEvery = TimeSpan.FromMinutes(5);

    private readonly TaskCompletionSource _queueFailure = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private readonly ConcurrentDictionary<string, TaskCompletionSource> _running = [];

    /// <summary>Runs until it is stopped, or until the queue fails: a restart finds every job again.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(stop);
        var dispatching = Task.Run(() => DispatchAsync(end.Token), CancellationToken.None);
        var sweeping = SweepAsync(end.Token);
        var first = await Task.WhenAny(dispatching, sweeping, _queueFailure.Task);
        await end.CancelAsync();
        await Task.WhenAll(dispatching, sweeping).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll(_running.Values.Select(job => job.Task));
        if (!stop.IsCancellationRequested)
        {
            await first;
        }
    }

    /// <summary>Starts every job that is due and has its turn, oldest first.</summary>
    public List<Task> StartDueJobs(CancellationToken stop)
    {
        var started = new List<Task>();
        foreach (var stored in queue.Due())
        {
            if (_running.Count >= MostJobsAtOnce)
            {
                break;
            }

            if (Read(stored) is { } job && TryStart(job, stored.Crashes, stop) is { } running)
            {
                started.Add(running);
            }
        }

        return started;
    }

    private async Task DispatchAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            var looked = time.GetUtcNow();
            StartDueJobs(stop);
            await queue.WaitAsync(looked, stop);
        }
    }

    private Job? Read(StoredJob stored)
    {
        try
        {
            return Job.Parse(stored.Text) with { Id = stored.Id };
        }
        catch (FormatException error)
        {
            // It stays marked as running, so the next start, perhaps of the version that wrote it, takes it again.
            queue.MarkRunning(stored.Id);
            LogUnreadable(stored.Id, error.Message);
            return null;
        }
    }

    private Task? TryStart(Job job, long crashes, CancellationToken stop)
    {
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        if (!turns.TryBegin(job))
        {
            return null;
        }

        queue.MarkRunning(job.Id);
        _running[job.Id] = ended;
        return Task.Run(RunInTurnAsync, CancellationToken.None);

        async Task RunInTurnAsync()
        {
            try
            {
                Settle(job, await TryJobAsync(job, crashes, stop));
            }
            catch (Exception error)
            {
                _queueFailure.TrySetException(error);
                throw;
            }
            finally
            {
                _running.TryRemove(job.Id, out _);
                turns.End(job);
                queue.Wake();
                ended.SetResult();
            }
        }
    }

    private async Task<JobOutcome> TryJobAsync(Job job, long crashes, CancellationToken stop)
    {
        try
        {
            if (crashes >= MostCrashes)
            {
                return await runner.GiveUpAsync(job, $"the bot stopped {crashes} times during this review", stop);
            }

            return await runner.RunAsync(job, stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            return new JobOutcome.Delayed(TimeSpan.Zero);
        }
    }

    private void Settle(Job job, JobOutcome outcome)
    {
        switch (outcome)
        {
            case JobOutcome.Delayed delayed:
                queue.PutBack(job, delayed.After);
                break;
            case JobOutcome.Failed failed:
                queue.PutBack(job with { Failures = job.Failures + 1 }, failed.After);
                break;
            default:
                queue.Finish(job.Id);
                break;
        }
    }

    private async Task SweepAsync(CancellationToken stop)
    {
        var afterFailure = TimeSpan.FromSeconds(1);
        while (!stop.IsCancellationRequested)
        {
            var hasSwept = await sweep.RunAsync(stop);
            afterFailure = hasSwept ? TimeSpan.FromSeconds(1) : Shorter(afterFailure * 2, SweepEvery);
            await Task.Delay(hasSwept ? SweepEvery : afterFailure, time, stop);
        }

        static TimeSpan Shorter(TimeSpan one, TimeSpan other) => one < other ? one : other;
    }

    [LoggerMessage(LogLevel.Error, "Job {Id} is set aside: {Reason}")]
    private partial void LogUnreadable(string id, string reason);
}
