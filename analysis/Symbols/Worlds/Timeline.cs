using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Symbols;

/// <summary>The history of one distribution, or of Python, seen from one world.</summary>
internal sealed class Timeline
{
    private static readonly ReleaseVersion[] Pythons =
        [.. PythonVersions.All.Members.Select(python => ReleaseVersion.Parse($"3.{python.Minor}"))];

    private Timeline(string name, ReleaseVersion now, IReadOnlyList<Moment> moments) =>
        (Name, Now, Moments) = (name, now, moments);

    /// <summary>The distribution's name as the project spells it.</summary>
    public string Name { get; }

    /// <summary>The version in the world from which it is seen.</summary>
    public ReleaseVersion Now { get; }

    /// <summary>All of them, ascending, whatever caps and guards allow.</summary>
    public IReadOnlyList<Moment> Moments { get; }

    public static ReleaseVersion VersionOf(NuGetVersion python) => Pythons[python.Minor];

    /// <summary>Null for the project's own code, which has no history.</summary>
    public static Timeline? Of(Shelf shelf, World world)
    {
        var (universe, selection) = (world.Universe, world.Selection);
        return shelf switch
        {
            { IsPython: true } =>
                new(Shelf.PythonKey, VersionOf(selection.Python), [.. PythonVersions.All.Members.Select(Under)]),
            { Dependency: { } dependency, Release: { } installed } =>
                new(dependency.Name, installed.Version, [.. dependency.Releases.Select(With)]),
            _ => null,
        };

        Moment Under(NuGetVersion python) => new(VersionOf(python), () => universe[selection with { Python = python }]);

        Moment With(Release release) =>
            new(release.Version, () => universe[selection.With(shelf.Dependency!, release)]);
    }

    /// <summary>The later release from which something that is absent now stays.</summary>
    public Moment? Arrival(Func<World, Lookup> find) => ReleaseSearch.First(
        [.. Moments.Where(moment => moment.Version > Now)],
        moment => find(moment.World).Presence,
        moment => moment.Version);

    /// <summary>The release, up to a given one, from which something that is present now is gone.</summary>
    public Moment? Departure(Func<World, Lookup> find, ReleaseVersion last) => ReleaseSearch.First(
        [.. Moments.Where(moment => moment.Version > Now && moment.Version <= last)],
        moment => find(moment.World).Presence switch
        {
            Presence.Present => Presence.Absent,
            Presence.Absent => Presence.Present,
            _ => Presence.Unknown,
        },
        moment => moment.Version);

    public Moment? Before(Moment moment) => Moments.LastOrDefault(earlier => earlier.Version < moment.Version);
}
