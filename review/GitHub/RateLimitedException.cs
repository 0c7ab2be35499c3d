namespace Floorwalker.Review.GitHub;

/// <summary>GitHub asks for a wait. It is nobody's fault, so it spends none of a job's tries.</summary>
internal sealed class RateLimitedException(TimeSpan wait) : Exception("GitHub's rate limit was reached.")
{
    /// <summary>What GitHub asks for when it names no time.</summary>
    public static readonly TimeSpan UsualWait = TimeSpan.FromMinutes(1);

    public TimeSpan Wait => wait;
}
