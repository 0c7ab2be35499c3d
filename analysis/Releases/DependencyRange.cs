using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>The releases of a dependency under which a line can run.</summary>
/// <param name="Bound">The lower bound as it is spelt, whether or not it was ever released; null with none.</param>
/// <param name="Allowed">
/// Ascending, from the floor, which can be read. Empty when no release can be had, or none of the Pythons installs
/// the dependency.
/// </param>
/// <param name="Origin">Where the bound is set.</param>
/// <param name="IsDirect">Whether the project itself declares the dependency.</param>
public sealed record DependencyRange(
    ReleaseVersion? Bound, IReadOnlyList<Release> Allowed, Origin Origin, bool IsDirect)
{
    /// <summary>How the floor came about; null when none of the Pythons installs the dependency.</summary>
    internal ResolvedFloor? Resolved { get; init; }
}
