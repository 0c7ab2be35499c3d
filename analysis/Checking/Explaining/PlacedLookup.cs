using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>A look-up, with the installation in which it was made.</summary>
internal sealed record PlacedLookup(PythonEnvironment Environment, Lookup Lookup)
{
    /// <summary>Whose API it is; null when that is not known.</summary>
    public ModuleSource? Source => LookupSource.Of(Lookup);

    /// <summary>The release of that distribution, or the Python, that was asked.</summary>
    public ReleaseVersion? Version => Source is { IsPython: true }
        ? ReleaseHistory.VersionOf(Environment.Key.Python)
        : Source?.Release?.Version;

    /// <summary>Where its floor is declared.</summary>
    public Origin? Origin => Source switch
    {
        { IsPython: true } => Environment.Environments.Project.PythonOrigin,
        { Dependency: { } dependency } => Environment.RangeOf(dependency).Origin,
        _ => null,
    };
}
