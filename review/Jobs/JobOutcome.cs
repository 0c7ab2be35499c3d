namespace Floorwalker.Review.Jobs;

/// <summary>What a host is to do with a job that has run.</summary>
public abstract record JobOutcome
{
    private JobOutcome()
    {
    }

    /// <summary>Delete it.</summary>
    public sealed record Done : JobOutcome;

    /// <summary>Run it again later, without spending a try: a rate limit, or a held lock.</summary>
    public sealed record Delayed(TimeSpan After) : JobOutcome;

    /// <summary>Run it again later with one more of <see cref="Job.Failures"/>.</summary>
    /// <param name="Reason">One line without secrets.</param>
    public sealed record Failed(string Reason, TimeSpan After) : JobOutcome;
}
