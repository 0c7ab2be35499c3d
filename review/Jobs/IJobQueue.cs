namespace Floorwalker.Review.Jobs;

/// <summary>Durable storage for jobs. They may run twice, and in any order, to the same end.</summary>
public interface IJobQueue
{
    /// <summary>Returns once the job would outlive a crash. May drop a job whose id it has seen.</summary>
    Task EnqueueAsync(Job job, CancellationToken cancellation);
}
