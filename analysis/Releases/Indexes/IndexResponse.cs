namespace Floorwalker.Analysis.Releases;

/// <param name="Address">Where the redirects ended.</param>
/// <param name="Body">Empty unless the status is 200 or 206.</param>
internal sealed record IndexResponse(int Status, Uri Address, Stream Body)
{
    public string MediaType { get; init; } = "";

    public string ETag { get; init; } = "";

    /// <summary>How long the server lets it be used without asking again, where it says.</summary>
    public TimeSpan? Lifetime { get; init; }

    /// <summary>For a part of a file: where it starts, and the length of the whole.</summary>
    public (long First, long Total)? Part { get; init; }
}
