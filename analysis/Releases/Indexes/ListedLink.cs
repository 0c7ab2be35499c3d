using System.Globalization;

namespace Floorwalker.Analysis.Releases;

/// <summary>A file as a project's page lists it, in either form of the Simple API.</summary>
/// <param name="Address">As the page spells it, until the page is <see cref="ProjectPage">digested</see>.</param>
internal sealed record ListedLink(string FileName, string Address)
{
    /// <summary><c>sha256=...</c> or the like; empty when there is none that can be checked.</summary>
    public string Hash { get; init; } = "";

    /// <summary>0 when the page does not say.</summary>
    public long Size { get; init; }

    public bool IsYanked { get; init; }

    public string? RequiresPython { get; init; }

    /// <summary>Null when there is no metadata file, and empty when it has no hash.</summary>
    public string? MetadataHash { get; init; }

    public DateTimeOffset? Uploaded { get; init; }

    /// <summary>Null for a missing or malformed time.</summary>
    public static DateTimeOffset? ParseTime(string? text) =>
        DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? time
            : null;
}

/// <param name="Base">What a <c>&lt;base&gt;</c> element says that the links are relative to.</param>
internal sealed record Listing(IReadOnlyList<ListedLink> Links, string? ApiVersion, string? Base = null)
{
    /// <summary>Whether the page is a form for logging in, which a gateway shows in the index's place.</summary>
    public bool AsksToLogIn { get; init; }
}
