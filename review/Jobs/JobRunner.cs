namespace Floorwalker.Review.Jobs;

/// <summary>Runs one job, and decides what becomes of it.</summary>
public sealed class JobRunner(TimeProvider time)
{
    /// <summary>Tries the job, and gives up by itself when the last try fails. Throws only when cancelled.</summary>
    public Task<JobOutcome> RunAsync(Job job, CancellationToken cancellation) =>
        throw new NotImplementedException($"{time}");

    /// <summary>Closes the job's check run with the reason. For a job that keeps crashing its host.</summary>
    public Task<JobOutcome> GiveUpAsync(Job job, string reason, CancellationToken cancellation) =>
        throw new NotImplementedException($"{time}");
}
