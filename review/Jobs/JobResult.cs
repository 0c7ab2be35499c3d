namespace Floorwalker.Review.Jobs;

/// <summary>What one try of a job has done.</summary>
/// <param name="Conclusion">Its check run's conclusion or, when it wrote none, a word or two for what it did.</param>
internal sealed record JobResult(string Conclusion)
{
    /// <summary>The jobs that follow from this one.</summary>
    public IReadOnlyList<Job> Next { get; init; } = [];

    /// <summary>Set when the job is not done, and is to run again after this long.</summary>
    public TimeSpan? RetryAfter { get; private init; }

    public int Files { get; init; }

    public int Findings { get; init; }

    public int NewComments { get; init; }

    public int Requests { get; init; }

    public static JobResult Wait(string cause, TimeSpan wait) => new(cause) { RetryAfter = wait };
}
