namespace Floorwalker.Analysis.Releases;

/// <param name="MostBytes">A longer body is refused.</param>
internal sealed record IndexRequest(Uri Address, long MostBytes)
{
    /// <summary>Set for a page. A file is asked for as it is, and a whole one arrives in a scratch file.</summary>
    public string? Accept { get; init; }

    public string? ETag { get; init; }

    /// <summary>Always absolute, since several indexes fail on a range that counts from the end.</summary>
    public (long First, long Last)? Range { get; init; }

    /// <summary>Only the status is wanted. Some indexes refuse HEAD.</summary>
    public bool SkipsBody { get; init; }
}
