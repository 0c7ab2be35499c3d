using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Types;

/// <summary>The history of one distribution, or of Python, seen from one environment.</summary>
internal sealed class ReleaseHistory
{
    private static readonly ReleaseVersion[] Pythons =
        [.. PythonVersions.All.Members.Select(python => ReleaseVersion.Parse($"3.{python.Minor}"))];

    private ReleaseHistory(string name, ReleaseVersion now, IReadOnlyList<ReleaseSnapshot> snapshots)
    {
        Name = name;
        Now = now;
        Snapshots = snapshots;
    }

    /// <summary>The distribution's name as the project spells it.</summary>
    public string Name { get; }

    /// <summary>The version in the environment from which it is seen.</summary>
    public ReleaseVersion Now { get; }

    /// <summary>All of them, ascending, whatever caps and guards allow.</summary>
    public IReadOnlyList<ReleaseSnapshot> Snapshots { get; }

    public static ReleaseVersion VersionOf(NuGetVersion python) => Pythons[python.Minor];

    /// <summary>Null for the project's own code, which has no history.</summary>
    public static ReleaseHistory? Of(ModuleSource source, PythonEnvironment environment)
    {
        var environments = environment.Environments;
        var key = environment.Key;
        return source switch
        {
            { IsPython: true } =>
                new(ModuleSource.PythonKey, VersionOf(key.Python), [.. PythonVersions.All.Members.Select(Under)]),
            { Dependency: { } dependency, Release: { } installed } =>
                new(dependency.Name, installed.Version, [.. dependency.Releases.Select(With)]),
            _ => null,
        };

        ReleaseSnapshot Under(NuGetVersion python) =>
            new(VersionOf(python), () => environments[key with { Python = python }]);

        ReleaseSnapshot With(Release release) =>
            new(release.Version, () => environments[key.With(source.Dependency!, release)]);
    }

    /// <summary>The later release from which something that is absent now stays.</summary>
    public ReleaseSnapshot? Arrival(Func<PythonEnvironment, Lookup> find) => ReleaseSearch.First(
        [.. Snapshots.Where(snapshot => snapshot.Version > Now)],
        snapshot => find(snapshot.Environment).Presence,
        snapshot => snapshot.Version);

    /// <summary>The release, up to a given one, from which something that is present now is gone.</summary>
    public ReleaseSnapshot? Departure(Func<PythonEnvironment, Lookup> find, ReleaseVersion last) => ReleaseSearch.First(
        [.. Snapshots.Where(snapshot => snapshot.Version > Now && snapshot.Version <= last)],
        snapshot => find(snapshot.Environment).Presence switch
        {
            Presence.Present => Presence.Absent,
            Presence.Absent => Presence.Present,
            _ => Presence.Unknown,
        },
        snapshot => snapshot.Version);

    public ReleaseSnapshot? Before(ReleaseSnapshot snapshot) =>
        Snapshots.LastOrDefault(earlier => earlier.Version < snapshot.Version);
}
