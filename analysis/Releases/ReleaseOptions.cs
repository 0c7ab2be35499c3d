using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>Where releases come from. Not a record, which would print the index's credentials.</summary>
public sealed class ReleaseOptions
{
    public const string PyPI = "https://pypi.org/simple/";

    /// <summary>A Simple API's address, perhaps with <c>user:password@</c>; null or empty for no index.</summary>
    public string? IndexUrl { get; init; }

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
}
