using System.Collections.Concurrent;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>A distribution that a project installs, by its own declaration or through another dependency.</summary>
public sealed class Dependency
{
    /// <summary>Where this many floors in a row cannot be read, the later ones will be no better.</summary>
    private const int MostUnreadableFloors = 5;

    private readonly Requirement _requirement;
    private readonly Origin _origin;
    private readonly Resolver _resolver;
    private readonly ConcurrentDictionary<PythonVersions, DependencyRange> _ranges = new();
    private readonly ConcurrentQueue<Unchecked> _notes = new();
    private readonly ConcurrentDictionary<Release, bool> _decisive = new();
    private readonly Lazy<ResolvedFloor?> _lowest;
    private IReadOnlyList<Release>? _releases;
    private List<Release>? _ends;

    internal Dependency(Requirement requirement, Origin origin, bool isDirect, Resolver resolver)
    {
        _requirement = requirement;
        _origin = origin;
        _resolver = resolver;
        _lowest = new(() => resolver.Lowest(Key, resolver.Catalog.Pythons, lifted: !isDirect));
        IsDirect = isDirect;
    }

    /// <summary>As the requirement spells it.</summary>
    public string Name => _requirement.Name;

    public string Key => _requirement.Key;

    /// <summary>Whether the project itself declares it.</summary>
    public bool IsDirect { get; }

    /// <summary>
    /// Ascending, whatever the caps. A yanked release or a pre-release is here if the project asks for it.
    /// </summary>
    public IReadOnlyList<Release> Releases => _releases ??=
        [.. Distribution.Ordinary.Union(Admitted()).OrderBy(release => release.Version)];

    internal Distribution Distribution => _resolver.Catalog.Find(_requirement);

    /// <summary>
    /// The lowest allowed release and the newest of all, whose files tell what it supplies. None when no supported
    /// Python installs it.
    /// </summary>
    internal List<Release> Ends => _ends ??= FindEnds();

    internal ResolvedFloor? Lowest => _lowest.Value;

    /// <summary>What look-ups needed of it and could not get. Asking fetches nothing.</summary>
    internal IEnumerable<Unchecked> Notes
    {
        get
        {
            // A search steps round a release that it cannot parse, so only those that decide a verdict are named.
            var unparsed = _decisive.Keys.SelectMany(release => release.ModuleFaults);
            var faults = (_releases ?? []).SelectMany(release => release.Faults).Concat(unparsed);

            // What this run failed to get may have hidden any finding, so the dependency counts as unchecked.
            return _notes.Concat(faults.Select(fault => new Unchecked(Name, fault.Reason, !fault.IsIncidental)));
        }
    }

    /// <summary>What some Pythons allow, with the lifts of every other dependency, whose metadata this takes.</summary>
    public DependencyRange Range(PythonVersions pythons) =>
        _ranges.GetOrAdd(pythons.Intersect(_resolver.Catalog.Pythons), Resolve);

    public override string ToString() => Name;

    /// <summary>A dependency of a dependency is only ever a part of what is checked.</summary>
    internal void NoteMissing(string reason, bool partly = false) =>
        _notes.Enqueue(new(Name, reason, Partly: partly || !IsDirect));

    internal Release? NewestAllowed()
    {
        if (Lowest is not { } lowest || _resolver.Allowed(lowest, _resolver.Catalog.Pythons) is not [.., var newest])
        {
            return null;
        }

        _decisive[newest] = true;
        return newest;
    }

    /// <summary>Steps over releases that are themselves broken, but never one that this run failed to get.</summary>
    private static List<Release> FromFirstReadable(List<Release> allowed)
    {
        for (var index = 0; index < Math.Min(allowed.Count, MostUnreadableFloors); index++)
        {
            switch (allowed[index].Obstacle())
            {
                case null:
                    return allowed[index..];
                case { IsIncidental: true }:
                    return [];
            }
        }

        return [];
    }

    private static string? DamageOf(Release release) =>
        release.Obstacle() is { } error ? $"release {release.Version} cannot be read: {error.Message}" : null;

    /// <summary>How long ago a release was uploaded; null when no index says.</summary>
    internal TimeSpan? AgeOf(ReleaseVersion version)
    {
        var release = Releases.FirstOrDefault(release => release.Version == version);
        return _resolver.Catalog.Now - release?.Uploaded;
    }

    /// <summary>The move from a floor of this dependency to a later release, under some Pythons.</summary>
    internal Upgrade UpgradeTo(ResolvedFloor floor, ReleaseVersion version, PythonVersions pythons) =>
        new(_resolver, floor, version, pythons);

    private List<Release> FindEnds()
    {
        if (Lowest is not { } lowest || Releases is not [.., var newest])
        {
            return [];
        }

        return lowest.Floor is { } floor && floor != newest ? [floor, newest] : [newest];
    }

    private IEnumerable<Release> Admitted() => _resolver.Catalog.Project.Requirements
        .Where(declared => declared.Key == Key)
        .SelectMany(declared => Distribution.Admitted(declared.Requirement.Specifier))
        .Concat(!IsDirect && Lowest?.Floor is { } floor ? [floor] : []);

    private DependencyRange Resolve(PythonVersions pythons)
    {
        if (_resolver.Lowest(Key, pythons, lifted: true) is not { } lowest)
        {
            return new(null, [], _origin, IsDirect);
        }

        var allowed = _resolver.Capped(lowest, _resolver.Allowed(lowest, pythons), pythons);
        var readable = FromFirstReadable(allowed);
        var damage = allowed.Count == 0 ? null : DamageOf(allowed[0]);
        var isGuarded = pythons != _resolver.Catalog.Pythons;
        if (Releases.Count == 0 || readable is not [var floor, ..])
        {
            var obstacle = damage ?? Distribution.Obstacle;
            NoteMissing(obstacle ?? NoneFits(lowest, pythons), partly: isGuarded && obstacle is null);
            return new(lowest.Bound, readable, lowest.Origin, IsDirect);
        }

        _decisive[readable[^1]] = true;

        // Without a bound of the project's behind it, the floor is merely the oldest release, and makes no error.
        if (lowest.Promise is not null)
        {
            _decisive[floor] = true;
            NoteStandIn(floor, isGuarded ? damage : damage ?? WhyNotTheBound(lowest, floor));
        }

        return new(lowest.Bound, readable, lowest.Origin, IsDirect) { Resolved = lowest };
    }

    private void NoteStandIn(Release floor, string? reason)
    {
        if (reason is not null)
        {
            NoteMissing($"{floor.Version} was read as the floor, because {reason}", partly: true);
        }
    }

    private string NoneFits(ResolvedFloor lowest, PythonVersions pythons) =>
        Distribution.Admitted(lowest.Requirement.Specifier).Any(release => release.Version >= lowest.Bound)
            ? $"no release that the project allows can be installed on Python {pythons}"
            : $"none of its releases that can be had fits \"{lowest.Origin.Through ?? lowest.Origin.Text}\"";

    /// <summary>Null when the floor is the bound's own release, or the requirement itself excludes that.</summary>
    private string? WhyNotTheBound(ResolvedFloor lowest, Release floor)
    {
        var specifiers = lowest.Incoming.Select(edge => edge.Requirement).Append(lowest.Requirement);
        if (lowest.Bound is not { } bound || floor.Version.Public == bound.Public
            || specifiers.Any(one => !one.Specifier.Contains(bound)))
        {
            return null;
        }

        return Distribution.All.FirstOrDefault(release => release.Version == bound) switch
        {
            null => $"there is no release {bound} to read",
            { Candidate.IsYanked: true } => $"release {bound} is yanked",
            _ => $"no supported Python can install release {bound}",
        };
    }
}
