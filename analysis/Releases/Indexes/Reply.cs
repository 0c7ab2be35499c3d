namespace Floorwalker.Analysis.Releases.Indexes;

/// <param name="MostBytes">A longer body is refused.</param>
internal sealed record Request(Uri Address, long MostBytes)
{
    /// <summary>Set for a page. A file is asked for as it is, and a whole one arrives in a scratch file.</summary>
    public string? Accept { get; init; }

    public string? ETag { get; init; }

    /// <summary>Always absolute, since several indexes fail on a range that counts from the end.</summary>
    public (long First, long Last)? Range { get; init; }

    /// <summary>Only the status is wanted. Some indexes refuse HEAD.</summary>
    public bool SkipsBody { get; init; }
}

/// <param name="Address">Where the redirects ended.</param>
/// <param name="Body">Empty unless the status is 200 or 206.</param>
internal sealed record Reply(int Status, Uri Address, Stream Body)
{
    public string MediaType { get; init; } = "";

    public string ETag { get; init; } = "";

    /// <summary>How long the server lets it be used without asking again, where it says.</summary>
    public TimeSpan? Lifetime { get; init; }

    /// <summary>For a part of a file: where it starts, and the length of the whole.</summary>
    public (long First, long Total)? Part { get; init; }
}

/// <summary>A request that got no usable answer.</summary>
/// <param name="reason">A clause that quotes no address, since one may hold a token.</param>
internal sealed class RequestFailedException(string reason, Exception? cause = null) : Exception(reason, cause)
{
    public bool IsWorthRetrying { get; init; } = true;

    /// <summary>No server answered at all.</summary>
    public bool IsUnreachable { get; init; }

    public TimeSpan? RetryAfter { get; init; }
}
