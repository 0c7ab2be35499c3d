using Floorwalker.Review.Jobs;
using Floorwalker.Review.Webhooks;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Server.Serve;

/// <summary>Runs the queue's jobs, and sweeps for failed deliveries.</summary>
internal sealed partial class Worker(
    SqliteJobQueue queue, JobRunner runner, RedeliverySweep sweep, ILogger<Worker> logger)
{
    public const int JobsAtOnce = 4;

    /// <summary>High, since every job that was running counts a crash, whichever caused it.</summary>
    private const int MostCrashes = 50;

    private static readonly TimeSpan SweepEvery = TimeSpan.FromMinutes(5);

    /// <summary>Runs until it is stopped, or until the queue fails: a restart finds every job again.</summary>
    public async Task RunAsync(CancellationToken stop)
    {
        using var end = CancellationTokenSource.CreateLinkedTokenSource(stop);
        Task[] loops =
        [
            .. Enumerable.Range(0, JobsAtOnce).Select(_ => Task.Run(() => WorkAsync(end.Token), end.Token)),
            SweepAsync(end.Token),
        ];
        var first = await Task.WhenAny(loops);
        await end.CancelAsync();
        await Task.WhenAll(loops).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (!stop.IsCancellationRequested)
        {
            await first;
        }
    }

    private async Task WorkAsync(CancellationToken stop)
    {
        while (!stop.IsCancellationRequested)
        {
            await (queue.Take() is var (id, text, crashes)
                ? RunJobAsync(id, text, crashes, stop)
                : queue.WaitAsync(stop));
        }
    }

    private async Task RunJobAsync(string id, string text, long crashes, CancellationToken stop)
    {
        Job job;
        try
        {
            job = Job.Parse(text);
        }
        catch (FormatException error)
        {
            // It stays marked as running, so the next start, perhaps of the version that wrote it, takes it again.
            LogUnreadable(id, error.Message);
            return;
        }

        JobOutcome outcome;
        try
        {
            outcome = crashes < MostCrashes
                ? await runner.RunAsync(job, stop)
                : await runner.GiveUpAsync(job, $"the bot stopped {crashes} times during this review", stop);
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            outcome = new JobOutcome.Delayed(TimeSpan.Zero);
        }

        switch (outcome)
        {
            case JobOutcome.Delayed delayed:
                queue.PutBack(job, delayed.After);
                break;
            case JobOutcome.Failed failed:
                queue.PutBack(job with { Failures = job.Failures + 1 }, failed.After);
                break;
            default:
                queue.Finish(id);
                break;
        }
    }

    private async Task SweepAsync(CancellationToken stop)
    {
        for (var failures = 0; ;)
        {
            failures = await sweep.RunAsync(stop) ? 0 : Math.Min(failures + 1, 8);
            await Task.Delay(failures == 0 ? SweepEvery : TimeSpan.FromSeconds(1 << failures), stop);
        }
    }

    [LoggerMessage(LogLevel.Error, "Job {Id} is set aside: {Reason}")]
    private partial void LogUnreadable(string id, string reason);
}
