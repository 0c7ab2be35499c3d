using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Semantics;

/// <summary>One distribution at one version, with nothing assumed of the others.</summary>
/// <param name="Name">The name that is in question, which a feature test may spell.</param>
internal sealed record VersionAssumption(string Key, ReleaseVersion Version, string? Name = null)
{
    /// <summary>Whether another distribution requires this one.</summary>
    public Func<string, bool>? IsRequiredBy { get; init; }

    /// <summary>The world holds a later release in this one's place, so it cannot show a feature is there.</summary>
    public bool IsUnread { get; init; }

    /// <summary>The one switch that is held to a setting.</summary>
    public ParameterTest? Setting { get; init; }

    /// <summary>Whether a test of some distribution says anything of this one.</summary>
    public bool SpeaksFor(string key) => key == Key || IsRequiredBy?.Invoke(key) == true;
}
