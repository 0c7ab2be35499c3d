namespace Floorwalker.Analysis.Releases;

/// <summary>A request that got no usable answer.</summary>
/// <param name="reason">A clause that quotes no address, since one may hold a token.</param>
internal sealed class RequestFailedException(string reason, Exception? cause = null) : Exception(reason, cause)
{
    public bool IsWorthRetrying { get; init; } = true;

    /// <summary>No server answered at all.</summary>
    public bool IsUnreachable { get; init; }

    public TimeSpan? RetryAfter { get; init; }
}
