namespace Floorwalker.Review.Jobs;

/// <summary>Durable storage for jobs. A job may run twice, and in any order: running it again changes nothing.</summary>
public interface IJobQueue
{
    /// <summary>Returns once the job would outlive a crash. May drop a job whose id it has seen.</summary>
    Task EnqueueAsync(Job job, CancellationToken cancellation);
}
