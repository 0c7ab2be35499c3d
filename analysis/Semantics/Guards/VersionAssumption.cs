using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>One distribution at one version, with nothing assumed of the others.</summary>
/// <param name="Name">The name that is in question, which a feature test may spell.</param>
internal sealed record VersionAssumption(string Key, ReleaseVersion Version, string? Name = null)
{
    /// <summary>An installation that has this version. Only the search for a finding's guards sets it.</summary>
    public PythonEnvironment? Environment { get; init; }

    /// <summary>The use that is in question.</summary>
    public Place? Subject { get; init; }

    /// <summary>The environment holds a later release in this one's place, so a feature there proves nothing.</summary>
    public bool IsUnread { get; init; }

    /// <summary>What is assumed of the tests whose outcome the version does not decide.</summary>
    public OpenTests? Open { get; init; }

    /// <summary>
    /// Whether a test of some distribution says anything of this one: it is this one, or requires it.
    /// </summary>
    public bool SpeaksFor(string key)
    {
        if (key == Key)
        {
            return true;
        }

        var tested = Environment is null ? null : SourceOf(key, Environment);
        return tested?.Release?.Requires.Any(requirement => requirement.Key == Key) == true;
    }

    /// <summary>
    /// Whether a distribution's later releases leave the assumed Python behind. What only they have is then a sign of a
    /// later Python.
    /// </summary>
    public bool IsPythonDroppedBy(string key)
    {
        if (Key != ModuleSource.PythonKey || Environment is null)
        {
            return false;
        }

        return SourceOf(key, Environment.Environments.Newest)?.Release is { } newest
            && !PythonVersions.Of(newest.RequiresPython).Contains(Environment.Key.Python);
    }

    /// <summary>The release that is assumed; null for Python.</summary>
    public ModuleSource? Assumed => Environment is null ? null : SourceOf(Key, Environment);

    /// <summary>The same distribution at its floor; null for Python.</summary>
    public ModuleSource? Floor => Environment is null ? null : SourceOf(Key, Environment.Environments.Floor);

    /// <summary>The newest release of the same distribution that is allowed; null for Python.</summary>
    public ModuleSource? Newest => Environment is null ? null : SourceOf(Key, Environment.Environments.Newest);

    private static ModuleSource? SourceOf(string key, PythonEnvironment environment)
    {
        var dependency = key == ModuleSource.PythonKey ? null : environment.Environments.Dependencies.Named(key);
        return dependency is null ? null : environment.SourceOf(dependency);
    }
}
