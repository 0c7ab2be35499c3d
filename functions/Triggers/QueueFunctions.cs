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
internal sealed partial class QueueFunctions(JobRunner runner, JobQueues queues, ILogger<QueueFunctions> logger)
{
    private const string CrashReason = "The worker stopped each time that it ran this review. Its log has the cause.";

    /// <exception cref="FormatException">It is no job of this version. A newer instance may take it.</exception>
    [Function("Review")]
    public async Task ReviewAsync([QueueTrigger(JobQueues.Jobs)] string message, CancellationToken cancellation)
    {
        var job = Job.Parse(message);
        await SettleAsync(JobQueues.Jobs, job, await runner.RunAsync(job, cancellation));
    }

    [Function("Poison")]
    public async Task GiveUpAsync([QueueTrigger(JobQueues.Poison)] string message, CancellationToken cancellation)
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
