using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>Where releases come from. Not a record, which would print the index's credentials.</summary>
public sealed class ReleaseOptions
{
    public const string PyPI = "https://pypi.org/simple/";

    /// <summary>A Simple API's address, perhaps with <c>user:password@</c>; null or empty for no index.</summary>
    public string? IndexUrl { get; init; }

    /// <summary>Indexes that are asked before <see cref="IndexUrl"/>, in order. The first with a name wins.</summary>
    public IReadOnlyList<string> ExtraIndexUrls { get; init; } = [];

    /// <summary>Indexes that serve only the requirements that a manifest ties to them.</summary>
    public IReadOnlyList<string> ExplicitIndexUrls { get; init; } = [];

    /// <summary>Makes no request: the cache stands in for every index, however old its pages are.</summary>
    public bool IsOffline { get; init; }

    /// <summary>A PEM file, or a folder of them, with certificate authorities to trust beside the system's.</summary>
    public string? CertificateBundle { get; init; }

    /// <summary>The proxy to use in place of the environment's.</summary>
    public string? ProxyUrl { get; init; }

    /// <summary>Whether a message goes on to name the command line's flag or variable that would help.</summary>
    public bool GivesRemedies { get; init; }

    /// <summary>
    /// Folders of wheels, source archives and <c>NAME-VERSION</c> folders, which come before the index.
    /// </summary>
    public IReadOnlyList<string> FindLinks { get; init; } = [];

    /// <summary>With none, nothing outlasts a check.</summary>
    public ICache? Cache { get; init; }

    /// <summary>Told the name of each archive as it is first downloaded from, on any thread.</summary>
    public Action<string>? Progress { get; init; }

    /// <summary>How long an index may be silent before the request is made again.</summary>
    public TimeSpan Patience { get; init; } = TimeSpan.FromSeconds(Limits.SilenceSeconds);

    public TimeSpan ReviewTime { get; init; } = TimeSpan.FromSeconds(Limits.ReviewSeconds);

    public long DownloadBytes { get; init; } = Limits.DownloadBytes;

    /// <summary>Times the waits for an index, the age of its pages, and the check as a whole.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;
}
