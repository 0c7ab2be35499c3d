using System.Collections.Concurrent;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// The lowest release of everything that a project installs under one Python. It is no resolver: a floor's
/// requirements raise other floors, and nothing is ever taken back to mend a conflict.
/// </summary>
internal sealed class Installation
{
    /// <summary>Each round goes one level deeper. Real graphs settle within ten; a cycle of lifts may never.</summary>
    private const int MostRounds = 24;

    private readonly Catalog _catalog;
    private readonly NuGetVersion _python;
    private readonly ConcurrentDictionary<string, ResolvedFloor?> _declared = new();
    private readonly Lazy<Dictionary<string, ResolvedFloor>> _all;

    public Installation(Catalog catalog, NuGetVersion python)
    {
        _catalog = catalog;
        _python = python;
        _all = new(Settle);
    }

    /// <summary>Every dependency, direct or not. It takes the metadata of each one's floor.</summary>
    public IReadOnlyDictionary<string, ResolvedFloor> All => _all.Value;

    /// <summary>A dependency as the project declares it, which takes nothing of any other.</summary>
    public ResolvedFloor? Declared(string key) => _declared.GetOrAdd(key, _ =>
        _catalog.Project.Requirement(key, _python) is { } declared ? WithFloor(Start(declared)) : null);

    /// <summary>
    /// A pinned list beside a manifest records one installation; what a dependency requires holds for all.
    /// </summary>
    public bool Yields(string key) =>
        _catalog.Project.Requirement(key, _python) is { Kind: RequirementKind.Listed, Lifts: false };

    /// <summary>What a release requires under this Python, with some of its extras.</summary>
    public IEnumerable<Requirement> Requirements(Release release, IReadOnlyList<string> extras) =>
        release.Requires.Where(requirement => requirement.Marker?.CanApply(_python, extras) ?? true);

    private static string Signature(ResolvedFloor resolved) =>
        $"{resolved.Floor?.Version} {resolved.Condition} {resolved.Promise} "
        + string.Join(',', resolved.Requirement.Extras.Order());

    private ResolvedFloor Start(DeclaredRequirement declared)
    {
        var resolved = ResolvedFloor.Of(declared);
        return resolved with
        {
            Condition = resolved.Condition ?? PlatformOf(declared.Requirement, []),
            Promise = OwnPromise(declared.Key, declared.Requirement.Specifier, declared.Origin),
            IsMember = _catalog.Project.Members.ContainsKey(declared.Key),
        };
    }

    private FloorPromise? OwnPromise(string key, SpecifierSet allowed, Origin origin) =>
        allowed.LowerBound is null ? null : new(key, _catalog.Project.KindAsWritten(key, origin));

    /// <summary>Of the bounds behind some edges, one that holds without an extra if there is one.</summary>
    private static FloorPromise? InheritedPromise(IEnumerable<TransitiveRequirement> edges)
    {
        var promises = edges.Select(edge => edge.Promise).OfType<FloorPromise>();
        return promises.MinBy(promise => promise.Kind == RequirementKind.Extra);
    }

    private string? PlatformOf(Requirement requirement, IReadOnlyList<string> extras) =>
        requirement.Marker?.AlwaysApplies(_python, extras) == false ? $"platform of {requirement.Key}" : null;

    private Dictionary<string, ResolvedFloor> Settle()
    {
        var declared = _catalog.Project.Requirements.Select(one => one.Key).Distinct().ToList();
        var floors = new Dictionary<string, ResolvedFloor?>();
        var edges = new Dictionary<string, List<TransitiveRequirement>>();
        var pending = declared;
        for (var round = 0; round < MostRounds && pending.Count > 0; round++)
        {
            var byKey = edges.Values.SelectMany(made => made).ToLookup(edge => edge.Requirement.Key);
            var outcomes = Workers.Map(pending, _catalog.Parallelism, key =>
            {
                var resolved = Resolve(key, [.. byKey[key]]);
                var isSettled = resolved is not null && floors.GetValueOrDefault(key) is { } old
                    && Signature(old) == Signature(resolved);
                return (Key: key, Resolved: resolved, Edges: isSettled ? null : EdgesFrom(resolved));
            });

            var touched = new SortedSet<string>(StringComparer.Ordinal);
            foreach (var (key, resolved, made) in outcomes)
            {
                floors[key] = resolved;
                if (made is not null)
                {
                    var withdrawn = edges.GetValueOrDefault(key, []);
                    touched.UnionWith(made.Concat(withdrawn).Select(edge => edge.Requirement.Key));
                    edges[key] = made;
                }
            }

            pending = [.. touched];
        }

        return floors.Values.OfType<ResolvedFloor>().ToDictionary(resolved => resolved.Key);
    }

    private List<TransitiveRequirement> EdgesFrom(ResolvedFloor? resolved)
    {
        if (resolved is null)
        {
            return [];
        }

        return [.. RequirementsOf(resolved).Select(Link)];

        TransitiveRequirement Link(Requirement requirement)
        {
            var platform = PlatformOf(requirement, resolved.Requirement.Extras);
            return new(requirement, resolved, platform ?? resolved.Condition);
        }
    }

    private IEnumerable<Requirement> RequirementsOf(ResolvedFloor resolved)
    {
        var extras = resolved.Requirement.Extras;
        if (_catalog.Project.Members.GetValueOrDefault(resolved.Key) is { } member)
        {
            return Requirements(member, extras);
        }

        // A Python that no release suits yet will get one that asks for at least what the newest does.
        var release = resolved.Floor ?? Admitted(resolved).LastOrDefault();
        return release is null ? [] : Requirements(release, extras);
    }

    private IEnumerable<Requirement> Requirements(Project member, IReadOnlyList<string> extras) => member.Requirements
        .Where(one => one.Kind == RequirementKind.Published
            || (one.Kind == RequirementKind.Extra && extras.Contains(one.Group)))
        .Select(one => one.Requirement)
        .Where(requirement => requirement.Marker?.CanApply(_python) ?? true);

    private ResolvedFloor? Resolve(string key, List<TransitiveRequirement> edges)
    {
        var yields = edges.Exists(edge => edge.Condition is null) && Yields(key);
        var resolved = (yields ? null : Declared(key)) ?? Supplied(key, edges);
        if (resolved is null || edges.Count == 0)
        {
            return resolved;
        }

        var binding = edges.FindAll(edge => edge.Condition is null || edge.Condition == resolved.Condition);
        var extras = resolved.Requirement.Extras.Union(binding.SelectMany(edge => edge.Requirement.Extras));
        if (binding.MaxBy(edge => edge.Bound) is { } highest && Lifts(highest, resolved))
        {
            resolved = resolved with { Bound = highest.Bound, Origin = highest.Origin };
        }

        return WithFloor(resolved with
        {
            Requirement = resolved.Requirement with { Extras = [.. extras] },
            Incoming = binding,
            Promise = resolved.Promise ?? InheritedPromise(binding),
        });
    }

    /// <summary>
    /// Whether an edge raises a floor. Where the project's own cap rules it out, the floor that makes it is the
    /// impossible one.
    /// </summary>
    private bool Lifts(TransitiveRequirement edge, ResolvedFloor resolved)
    {
        if (edge.Bound is not { } bound || bound <= resolved.Bound)
        {
            return false;
        }

        return resolved.Requirement.Specifier.Contains(bound) || Admitted(resolved).Any(one => one.Version > bound);
    }

    /// <summary>
    /// Where no edge always holds, the lowest is what some installation gets. An extra that is meant for the
    /// dependency is not undercut by one that only happens to bring it in.
    /// </summary>
    private ResolvedFloor? Supplied(string key, List<TransitiveRequirement> edges)
    {
        var ranked = edges.OrderByDescending(edge => edge.IsDeliberate).ThenBy(edge => edge.Bound);
        var first = edges.Find(edge => edge.Condition is null) ?? ranked.FirstOrDefault();
        if (first is null)
        {
            return null;
        }

        var constraints = _catalog.Project.Requirements
            .Where(one => one.Key == key && one.Kind == RequirementKind.Constraint)
            .Where(one => one.Requirement.Marker?.AlwaysApplies(_python) ?? true)
            .ToList();
        var allowed = constraints.Aggregate(SpecifierSet.Any, (all, one) => all.Intersect(one.Requirement.Specifier));
        var source = edges.Select(edge => edge.Requirement.Source).MaxBy(one => one.Kind)!;
        var origin = allowed.LowerBound is null
            ? first.Origin
            : constraints.MaxBy(one => one.Requirement.Specifier.LowerBound)!.Origin;
        return new(new(first.Requirement.Name, allowed) { Source = source }, origin, IsDirect: false, first.Condition)
        {
            Promise = OwnPromise(key, allowed, origin),
            IsMember = _catalog.Project.Members.ContainsKey(key),
        };
    }

    private IEnumerable<Release> Admitted(ResolvedFloor resolved) =>
        _catalog.Find(resolved.Requirement).Admitted(resolved.Requirement.Specifier);

    private ResolvedFloor WithFloor(ResolvedFloor resolved)
    {
        var ofAll = resolved.Incoming
            .Select(edge => edge.Requirement.Specifier)
            .Aggregate(resolved.Requirement.Specifier, (all, one) => all.Intersect(one));
        var floor = _catalog.Lowest(_catalog.Find(resolved.Requirement).Admitted(ofAll), _python);
        if (floor is null && resolved.Incoming.Count > 0)
        {
            // The cap of another's floor is not the project's, so it gives way where it leaves nothing.
            var uncapped = Admitted(resolved).Where(release => release.Version >= resolved.Bound);
            floor = _catalog.Lowest(uncapped, _python);
        }

        return resolved with { Floor = floor };
    }
}
