namespace Floorwalker.Analysis.Releases;

/// <summary>A request that got no usable answer. It keeps no inner exception, whose text may hold an address.</summary>
/// <param name="reason">A clause that quotes no address, since one may hold a token.</param>
internal sealed class RequestFailedException(string reason) : Exception(reason)
{
    /// <summary>Whether the same request may succeed later.</summary>
    public bool IsTransient { get; init; } = true;

    /// <summary>One of <see cref="IndexRemedy"/>.</summary>
    public string? Remedy { get; init; }

    public TimeSpan? RetryAfter { get; init; }
}
