using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>All that the sources have under one name.</summary>
/// <param name="All">Ascending, with yanked releases and pre-releases.</param>
/// <param name="Obstacle">Why there are none.</param>
internal sealed record Distribution(IReadOnlyList<Release> All, string? Obstacle = null)
{
    /// <summary>What an installer picks from when nothing is asked for by name.</summary>
    public IEnumerable<Release> Ordinary => Admitted(SpecifierSet.Any);

    /// <summary>The releases that count for a specifier, ascending.</summary>
    public IEnumerable<Release> Admitted(SpecifierSet specifier)
    {
        var fitting = All.Where(release =>
            specifier.Contains(release.Version) && (!release.Candidate.IsYanked || specifier.Pins(release.Version)));

        // Some distributions publish nothing but pre-releases, and installers then take those.
        return fitting.Any(release => !release.Version.IsPreRelease)
            ? fitting.Where(release => !release.Version.IsPreRelease || specifier.Names(release.Version))
            : fitting;
    }
}
