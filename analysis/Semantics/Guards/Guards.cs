using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Under which installations each place in one file can run.</summary>
internal sealed class Guards(CheckedFile file)
{
    private readonly ConditionReader _quick = new(isThorough: false);
    private readonly ConditionReader _thorough = new(isThorough: true);
    private readonly Dictionary<Scope, Condition> _entered = [];
    private readonly Dictionary<FlowContext, VersionBounds?> _bySite = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Condition, VersionBounds?> _byCondition = [];
    private Condition? _loaded;

    /// <summary>The ends that its version tests leave; null when it never runs.</summary>
    public VersionBounds? ReachOf(FlowContext site)
    {
        if (!_bySite.TryGetValue(site, out var reach))
        {
            var condition = Versions(site);
            if (!_byCondition.TryGetValue(condition, out reach))
            {
                _byCondition[condition] = reach = VersionBounds.Under(condition, file.Environments);
            }

            _bySite[site] = reach;
        }

        return reach;
    }

    /// <summary>The version tests around a place.</summary>
    public Condition Versions(FlowContext site) =>
        Condition.All(_quick.Read(new TermInContext(site.Guard, file.In(file.Environments.Floor))), Entered(site.Scope));

    /// <summary>
    /// Whether a failure at a place would show, with one distribution at one version. Everything counts here: feature
    /// tests, handlers, and the guards around each use of a private function or module.
    /// </summary>
    public bool Exposes(FlowContext site, Failures failure, PythonEnvironment environment, VersionAssumption assumption) => Exposes(
        site,
        failure,
        environment,
        assumption with { IsRequiredBy = other => Requires(environment, other, assumption.Key) },
        []);

    /// <param name="visited">The functions and files whose uses are being followed already.</param>
    public bool Exposes(FlowContext site, Failures failure, PythonEnvironment environment, VersionAssumption assumption, HashSet<object> visited)
    {
        var context = file.In(environment);
        if ((site.Caught & failure) != 0)
        {
            return false;
        }

        for (var at = site; at is not null; at = at.Scope.Definition)
        {
            if (!_thorough.Read(new TermInContext(at.Guard, context)).MayHoldConsistently(assumption)
                || !new SkipMarks(_thorough).Of(at.Scope, context).MayHold(assumption))
            {
                return false;
            }

            if (!visited.Add(at.Scope))
            {
                continue;
            }

            var callers = PrivateUses.OfDefinition(file, at.Scope);
            if ((callers.Count > 0 || Callbacks.IsUnknownTo(assumption, at.Scope, file, environment))
                && !callers.Exists(caller => Exposes(caller, failure, environment, assumption, visited)))
            {
                return false;
            }
        }

        return IsImported(failure | Failures.MissingImport | Failures.MissingAttribute, environment, assumption, visited);
    }

    /// <summary>Whether the file itself is loaded, for all that the files around it say.</summary>
    public bool IsImported(Failures failure, PythonEnvironment environment, VersionAssumption assumption, HashSet<object> visited)
    {
        if (!(_loaded ??= ImportConditions.Of(file, _quick, _thorough)).MayHold(assumption))
        {
            return false;
        }

        var importers = visited.Add(file.Path) ? file.Importers : [];
        return importers.Count == 0
            || importers.Any(one => one.File.Guards.Exposes(one.FlowContext, failure, environment, assumption, visited));
    }

    private static bool Requires(PythonEnvironment environment, string dependent, string key) =>
        dependent != ModuleSource.PythonKey && environment.Environments.Dependencies.Named(dependent) is { } dependency
        && environment.ShelfOf(dependency)?.Release?.Requires.Any(requirement => requirement.Key == key) == true;

    private Condition Entered(Scope scope)
    {
        if (!_entered.TryGetValue(scope, out var condition))
        {
            _entered[scope] = condition = Condition.All(
                new SkipMarks(_quick).Of(scope, file.In(file.Environments.Floor)),
                scope.Definition is { } definition ? Versions(definition) : Condition.Always);
        }

        return condition;
    }
}
