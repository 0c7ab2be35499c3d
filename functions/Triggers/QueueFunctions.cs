using Floorwalker.Functions.Storage;
using Floorwalker.Review.Jobs;
using Microsoft.Azure.Functions.Worker;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Functions.Triggers;

/// <summary>
/// Runs the queued jobs. The host deletes a message when its function returns, and spends one of the message's few
/// tries when it throws. So a job that is to run again is stored as a delayed copy, and those tries are left for
/// crashes, time-outs and failing storage.
/// </summary>
internal sealed partial class QueueFunctions(
    JobRunner runner, JobQueues queues, InstallationTurns turns, TimeProvider time, ILogger<QueueFunctions> logger)
{
    private const string CrashReason = "The worker stopped each time that it ran this review. Its log has the cause.";

    /// <exception cref="FormatException">It is no job of this version. A newer instance may take it.</exception>
    [Function("Review")]
    public async Task ReviewAsync(
        [QueueTrigger(JobQueues.Jobs, Connection = StorageAccount.Setting)] string message,
        CancellationToken cancellation)
    {
        var job = Job.Parse(message);
        await SettleAsync(JobQueues.Jobs, job, await RunInTurnAsync(job, cancellation));
    }

    [Function("Poison")]
    public async Task GiveUpAsync(
        [QueueTrigger(JobQueues.Poison, Connection = StorageAccount.Setting)] string message,
        CancellationToken cancellation)
    {
        Job job;
        try
        {
            job = Job.Parse(message);
        }
        catch (FormatException error)
        {
            LogDropped(message.Length, error.Message);
            return;
        }

        await SettleAsync(JobQueues.Poison, job, await runner.GiveUpAsync(job, CrashReason, cancellation));
    }

    /// <summary>A job whose installation is busy goes to the back of the queue, and frees its place at once.</summary>
    private async Task<JobOutcome> RunInTurnAsync(Job job, CancellationToken cancellation)
    {
        if (!turns.TryBegin(job))
        {
            // The longer a backlog has stood, the less often it is gone through.
            var waited = time.GetUtcNow() - job.Due;
            return new JobOutcome.Delayed(TimeSpan.FromSeconds(Math.Clamp(waited.TotalSeconds / 10, 1, 30)));
        }

        try
        {
            return await runner.RunAsync(job, cancellation);
        }
        finally
        {
            turns.End(job);
        }
    }

    // Not cancellable: a copy that is stored during a shutdown spares the job one of the host's tries.
    private Task SettleAsync(string queue, Job job, JobOutcome outcome) => outcome switch
    {
        JobOutcome.Delayed delayed => queues.SendAsync(queue, job, delayed.After, CancellationToken.None),
        JobOutcome.Failed failed =>
            queues.SendAsync(queue, job with { Failures = job.Failures + 1 }, failed.After, CancellationToken.None),
        _ => Task.CompletedTask,
    };

    [LoggerMessage(LogLevel.Error, "Dropped a poisoned message of {Length} characters: {Reason}")]
    private partial void LogDropped(int length, string reason);
}
