using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Semantics;

/// <summary>One distribution at one version, with nothing assumed of the others.</summary>
/// <param name="Name">The name that is in question, which a feature test may spell.</param>
internal sealed record VersionAssumption(string Key, ReleaseVersion Version, string? Name = null)
{
    /// <summary>Tells whether another distribution requires this one.</summary>
    public Func<string, bool>? IsRequiredBy { get; init; }

    /// <summary>The environment holds a later release in this one's place, so a feature there proves nothing.</summary>
    public bool IsUnread { get; init; }

    /// <summary>The one parameter whose value is assumed as well.</summary>
    public ParameterTest? FixedParameter { get; init; }

    /// <summary>Whether a test of some distribution says anything of this one.</summary>
    public bool SpeaksFor(string key) => key == Key || IsRequiredBy?.Invoke(key) == true;
}
