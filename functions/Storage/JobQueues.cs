using Azure;
using Azure.Storage.Queues.Models;
using Floorwalker.Review.Jobs;

namespace Floorwalker.Functions.Storage;

/// <summary>The Storage Queue of jobs, and the one to which the host moves those that keep crashing.</summary>
internal sealed class JobQueues(StorageAccount account, TimeProvider time) : IJobQueue
{
    public const string Jobs = "floorwalker-jobs";
    public const string Poison = Jobs + "-poison";

    private static readonly TimeSpan LongestDelay = TimeSpan.FromDays(7);

    // A message would otherwise vanish after seven days.
    private static readonly TimeSpan NeverExpires = TimeSpan.FromSeconds(-1);

    public Task EnqueueAsync(Job job, CancellationToken cancellation) =>
        SendAsync(Jobs, job, job.NotBefore - time.GetUtcNow() ?? TimeSpan.Zero, cancellation);

    public async Task SendAsync(string name, Job job, TimeSpan delay, CancellationToken cancellation)
    {
        // Storage counts whole seconds, and a job must not come back before a rate limit has ended.
        var hidden = TimeSpan.FromSeconds(Math.Clamp(Math.Ceiling(delay.TotalSeconds), 0, LongestDelay.TotalSeconds));
        var queue = account.Queues.GetQueueClient(name);
        try
        {
            await queue.SendMessageAsync(job.Serialize(), hidden, NeverExpires, cancellation);
        }
        catch (RequestFailedException error) when (error.ErrorCode == QueueErrorCode.QueueNotFound)
        {
            await queue.CreateIfNotExistsAsync(cancellationToken: cancellation);
            await queue.SendMessageAsync(job.Serialize(), hidden, NeverExpires, cancellation);
        }
    }
}
