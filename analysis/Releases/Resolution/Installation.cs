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

    private static string Signature(ResolvedFloor choice) =>
        $"{choice.Floor?.Version} {choice.Condition} {choice.Promise} "
        + string.Join(',', choice.Requirement.Extras.Order());

    private ResolvedFloor Start(DeclaredRequirement declared)
    {
        var choice = ResolvedFloor.Of(declared);
        return choice with
        {
            Condition = choice.Condition ?? PlatformOf(declared.Requirement, []),
            Promise = OwnPromise(declared.Key, declared.Requirement.Specifier, declared.Origin),
            IsMember = _catalog.Project.Members.ContainsKey(declared.Key),
        };
    }

    private FloorPromise? OwnPromise(string key, SpecifierSet allowed, Origin origin) =>
        allowed.LowerBound is null ? null : new(key, _catalog.Project.KindAsWritten(key, origin));

    /// <summary>Of the bounds that stand behind some demands, one that holds without any extra if there is one.</summary>
    private static FloorPromise? InheritedPromise(IEnumerable<TransitiveRequirement> demands)
    {
        var promises = demands.Select(demand => demand.Promise).OfType<FloorPromise>();
        return promises.MinBy(promise => promise.Kind == RequirementKind.Extra);
    }

    private string? PlatformOf(Requirement requirement, IReadOnlyList<string> extras) =>
        requirement.Marker?.AlwaysApplies(_python, extras) == false ? $"platform of {requirement.Key}" : null;

    private Dictionary<string, ResolvedFloor> Settle()
    {
        var declared = _catalog.Project.Requirements.Select(one => one.Key).Distinct().ToList();
        var choices = new Dictionary<string, ResolvedFloor?>();
        var demands = new Dictionary<string, List<TransitiveRequirement>>();
        var pending = declared;
        for (var round = 0; round < MostRounds && pending.Count > 0; round++)
        {
            var byKey = demands.Values.SelectMany(made => made).ToLookup(demand => demand.Requirement.Key);
            var outcomes = Workers.Map(pending, _catalog.Parallelism, key =>
            {
                var choice = Choose(key, [.. byKey[key]]);
                var isSettled = choice is not null && choices.GetValueOrDefault(key) is { } old
                    && Signature(old) == Signature(choice);
                return (Key: key, Choice: choice, Demands: isSettled ? null : DemandsOf(choice));
            });

            var touched = new SortedSet<string>(StringComparer.Ordinal);
            foreach (var (key, choice, made) in outcomes)
            {
                choices[key] = choice;
                if (made is not null)
                {
                    var withdrawn = demands.GetValueOrDefault(key, []);
                    touched.UnionWith(made.Concat(withdrawn).Select(demand => demand.Requirement.Key));
                    demands[key] = made;
                }
            }

            pending = [.. touched];
        }

        return choices.Values.OfType<ResolvedFloor>().ToDictionary(choice => choice.Key);
    }

    private List<TransitiveRequirement> DemandsOf(ResolvedFloor? choice)
    {
        if (choice is null)
        {
            return [];
        }

        // A Python that no release suits yet will get one that asks for at least what the newest does.
        var release = choice.Floor ?? Admitted(choice).LastOrDefault();
        var extras = choice.Requirement.Extras;
        var requirements = _catalog.Project.Members.GetValueOrDefault(choice.Key) is { } member
            ? Requirements(member, extras)
            : release is null ? [] : Requirements(release, extras);
        return [.. requirements.Select(one => new TransitiveRequirement(one, choice, PlatformOf(one, extras) ?? choice.Condition))];
    }

    private IEnumerable<Requirement> Requirements(Project member, IReadOnlyList<string> extras) => member.Requirements
        .Where(one => one.Kind == RequirementKind.Published
            || (one.Kind == RequirementKind.Extra && extras.Contains(one.Group)))
        .Select(one => one.Requirement)
        .Where(requirement => requirement.Marker?.CanApply(_python) ?? true);

    private ResolvedFloor? Choose(string key, List<TransitiveRequirement> demands)
    {
        var yields = demands.Exists(demand => demand.Condition is null) && Yields(key);
        var choice = (yields ? null : Declared(key)) ?? Supplied(key, demands);
        if (choice is null || demands.Count == 0)
        {
            return choice;
        }

        var binding = demands.FindAll(demand => demand.Condition is null || demand.Condition == choice.Condition);
        var highest = binding.MaxBy(demand => demand.Bound);

        // A demand that the project's own cap rules out makes that floor of the other dependency the impossible one.
        var lifts = highest?.Bound is { } bound && bound > choice.Bound
            && (choice.Requirement.Specifier.Contains(bound) || Admitted(choice).Any(one => one.Version > bound));
        var extras = choice.Requirement.Extras.Union(binding.SelectMany(demand => demand.Requirement.Extras));
        return WithFloor(choice with
        {
            Requirement = choice.Requirement with { Extras = [.. extras] },
            Bound = lifts ? highest!.Bound : choice.Bound,
            Origin = lifts ? highest!.Origin : choice.Origin,
            Demands = binding,
            Promise = choice.Promise ?? InheritedPromise(binding),
        });
    }

    /// <summary>
    /// Where no demand always holds, the lowest is what some installation gets. An extra that is meant for the
    /// dependency is not undercut by one that only happens to bring it in.
    /// </summary>
    private ResolvedFloor? Supplied(string key, List<TransitiveRequirement> demands)
    {
        var first = demands.Find(demand => demand.Condition is null)
            ?? demands.OrderByDescending(demand => demand.IsDeliberate).ThenBy(demand => demand.Bound).FirstOrDefault();
        if (first is null)
        {
            return null;
        }

        var constraints = _catalog.Project.Requirements
            .Where(one => one.Key == key && one.Kind == RequirementKind.Constraint)
            .Where(one => one.Requirement.Marker?.AlwaysApplies(_python) ?? true)
            .ToList();
        var allowed = constraints.Aggregate(SpecifierSet.Any, (all, one) => all.Intersect(one.Requirement.Specifier));
        var source = demands.Select(demand => demand.Requirement.Source).MaxBy(one => one.Kind)!;
        var origin = allowed.LowerBound is null
            ? first.Origin
            : constraints.MaxBy(one => one.Requirement.Specifier.LowerBound)!.Origin;
        return new(new(first.Requirement.Name, allowed) { Source = source }, origin, IsDirect: false, first.Condition)
        {
            Promise = OwnPromise(key, allowed, origin),
            IsMember = _catalog.Project.Members.ContainsKey(key),
        };
    }

    private IEnumerable<Release> Admitted(ResolvedFloor choice) =>
        _catalog.Find(choice.Requirement).Admitted(choice.Requirement.Specifier);

    private ResolvedFloor WithFloor(ResolvedFloor choice)
    {
        var all = choice.Demands.Aggregate(
            choice.Requirement.Specifier, (so, demand) => so.Intersect(demand.Requirement.Specifier));

        // The cap of another's floor is not the project's, so it gives way where it leaves nothing.
        var floor = _catalog.Lowest(_catalog.Find(choice.Requirement).Admitted(all), _python)
            ?? (choice.Demands.Count == 0
                ? null
                : _catalog.Lowest(Admitted(choice).Where(release => release.Version >= choice.Bound), _python));
        return choice with { Floor = floor };
    }
}
