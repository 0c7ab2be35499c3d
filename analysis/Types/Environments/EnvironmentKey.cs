using System.Collections.Immutable;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Types;

/// <summary>Which Python and which releases are installed. What is not pinned is at one end of its range.</summary>
/// <param name="Pythons">Those that the code can run under; their markers decide each dependency's range.</param>
/// <param name="IsNewest">The end is the newest release that is allowed, and not the floor.</param>
internal sealed record EnvironmentKey(PythonVersions Pythons, bool IsNewest)
{
    public NuGetVersion Python { get; init; } = IsNewest ? Pythons.Highest : Pythons.Lowest;

    public ImmutableSortedDictionary<string, Release> Pins { get; init; } =
        ImmutableSortedDictionary<string, Release>.Empty;

    /// <summary>Equal for two keys that select the same.</summary>
    public (PythonVersions, bool, int, string) Identity => (Pythons, IsNewest, Python.Minor, PinnedVersions);

    private string PinnedVersions => string.Join(' ', Pins.Select(pin => $"{pin.Key}={pin.Value.Version}"));

    public EnvironmentKey With(Dependency dependency, Release release) =>
        this with { Pins = Pins.SetItem(dependency.Key, release) };
}
