using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Under which installations each place in one file can run.</summary>
internal sealed class Guards(CheckedFile file)
{
    private readonly ConditionReader _quick = new(isThorough: false);
    private readonly ConditionReader _thorough = new(isThorough: true);
    private readonly Dictionary<Scope, Condition> _entered = [];
    private readonly Dictionary<Site, Reach?> _bySite = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Condition, Reach?> _byCondition = [];
    private Condition? _loaded;

    /// <summary>The ends that its version tests leave; null when it never runs.</summary>
    public Reach? ReachOf(Site site)
    {
        if (!_bySite.TryGetValue(site, out var reach))
        {
            var condition = Versions(site);
            if (!_byCondition.TryGetValue(condition, out reach))
            {
                _byCondition[condition] = reach = Reach.Under(condition, file.Universe);
            }

            _bySite[site] = reach;
        }

        return reach;
    }

    /// <summary>The version tests around a place.</summary>
    public Condition Versions(Site site) =>
        Condition.All(_quick.Read(new Placed(site.Guard, file.In(file.Universe.Floor))), Entered(site.Scope));

    /// <summary>
    /// Whether a failure at a place would show, with one distribution at one version. Everything counts here: feature
    /// tests, handlers, and the guards around each use of a private function or module.
    /// </summary>
    public bool Exposes(Site site, Failures failure, World world, Scenario scenario) => Exposes(
        site,
        failure,
        world,
        scenario with { IsRequiredBy = other => Requires(world, other, scenario.Key) },
        []);

    /// <param name="visited">The functions and files whose uses are being followed already.</param>
    public bool Exposes(Site site, Failures failure, World world, Scenario scenario, HashSet<object> visited)
    {
        var frame = file.In(world);
        if ((site.Caught & failure) != 0)
        {
            return false;
        }

        for (var at = site; at is not null; at = at.Scope.Definition)
        {
            if (!_thorough.Read(new Placed(at.Guard, frame)).MayHoldConsistently(scenario)
                || !SkipMarks.Of(at.Scope, frame, _thorough).MayHold(scenario))
            {
                return false;
            }

            if (!visited.Add(at.Scope))
            {
                continue;
            }

            var callers = PrivateUses.OfDefinition(file, at.Scope);
            if ((callers.Count > 0 || Callbacks.IsUnknownTo(scenario, at.Scope, file, world))
                && !callers.Exists(caller => Exposes(caller, failure, world, scenario, visited)))
            {
                return false;
            }
        }

        return IsImported(failure | Failures.MissingImport | Failures.MissingAttribute, world, scenario, visited);
    }

    /// <summary>Whether the file itself is loaded, for all that the files around it say.</summary>
    public bool IsImported(Failures failure, World world, Scenario scenario, HashSet<object> visited)
    {
        if (!(_loaded ??= Loading.Of(file, _quick, _thorough)).MayHold(scenario))
        {
            return false;
        }

        var importers = visited.Add(file.Path) ? file.Importers : [];
        return importers.Count == 0
            || importers.Any(one => one.File.Guards.Exposes(one.Site, failure, world, scenario, visited));
    }

    private static bool Requires(World world, string dependent, string key) =>
        dependent != Shelf.PythonKey && world.Universe.Dependencies.Named(dependent) is { } dependency
        && world.ShelfOf(dependency)?.Release?.Requires.Any(requirement => requirement.Key == key) == true;

    private Condition Entered(Scope scope)
    {
        if (!_entered.TryGetValue(scope, out var condition))
        {
            _entered[scope] = condition = Condition.All(
                SkipMarks.Of(scope, file.In(file.Universe.Floor), _quick),
                scope.Definition is { } definition ? Versions(definition) : Condition.Always);
        }

        return condition;
    }
}
