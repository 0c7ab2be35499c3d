using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Seeks a way to a place that no guard closes, with one distribution at one version. It walks from the place to the
/// callers of its function and the importers of its module, until it meets something that is offered to users.
/// </summary>
internal sealed class ExposureSearch
{
    /// <summary>A guard stands near what it protects. Code that is further from any guard counts as exposed.</summary>
    private const int MostHops = 5;

    /// <summary>The references that one search may follow. Past that, the rest count as exposed.</summary>
    private const int MostReferences = 400;

    private const Failures ImportFailures = Failures.MissingModule | Failures.MissingImport;

    private readonly PythonEnvironment _environment;
    private readonly Dictionary<Traced, Reach> _settled = [];
    private readonly HashSet<Traced> _open = [];
    private readonly HashSet<Traced> _reentered = [];
    private readonly StepBudget _budget = new(MostReferences);

    public ExposureSearch(PythonEnvironment environment, VersionAssumption assumption)
    {
        _environment = environment;
        Assumption = assumption with { Environment = _environment };
    }

    /// <summary>Ordered so that a place is as reachable as the least of its requirements.</summary>
    private enum Reach
    {
        Guarded,

        /// <summary>So far it is reached only from code that is still being traced.</summary>
        Circular,
        Exposed,
    }

    public VersionAssumption Assumption { get; }

    public bool Exposes(Place place, Failures failure) => Runs(place, failure) != Reach.Guarded;

    /// <summary>Whether a file is loaded where a failure at its top would show.</summary>
    public bool Loads(CheckedFile file, Failures failure) => IsLoaded(file, failure) != Reach.Guarded;

    /// <summary>Whether the tests in a place's own file let it run.</summary>
    public bool IsOpenWithinFile(Place place)
    {
        for (var at = place; at is not null; at = at.Outer)
        {
            if (!at.File.Guards.MayReach(at, _environment, Assumption))
            {
                return false;
            }
        }

        return true;
    }

    private static Reach Both(Reach first, Func<Reach> second) =>
        first == Reach.Guarded ? first : (Reach)Math.Min((int)first, (int)second());

    private Reach Runs(Place place, Failures failure)
    {
        if (Handlers.Catch(place, failure, _environment) || !IsOpenWithinFile(place))
        {
            return Reach.Guarded;
        }

        // The body of a class runs where the class is defined, and that of a function where it is called.
        var reach = Both(Reach.Exposed, () => IsRun(place, failure));
        var isInFunction = false;
        foreach (var scope in place.Scope.Outwards())
        {
            if (scope.Function is not null)
            {
                var escaping = isInFunction ? Failures.None : failure;
                reach = Both(reach, () => IsCalled(place.File, scope, escaping));
                isInFunction = true;
            }
            else if (scope.Class is not null && isInFunction)
            {
                var escaping = place.Scope.Name == "__init__" ? failure : Failures.None;
                reach = Both(reach, () => IsInstantiated(place.File, scope, escaping));
            }
        }

        return Both(reach, () => IsLoaded(place.File, isInFunction ? Failures.None : failure));
    }

    /// <summary>For a place in a lambda, whether the function that is handed the lambda runs it.</summary>
    private Reach IsRun(Place place, Failures failure)
    {
        if (place.Flow.Lambda is not { } lambda)
        {
            return Reach.Exposed;
        }

        var node = new Traced(place.File.Path, lambda.Line, lambda.Name, failure);
        return Trace(node, () => Any(Runners.OfLambda(place.File, lambda), failure));
    }

    private Reach IsCalled(CheckedFile file, Scope function, Failures failure) =>
        Trace(Traced.Of(file, function, failure), () => FindCaller(file, function, failure));

    private Reach FindCaller(CheckedFile file, Scope function, Failures failure)
    {
        if (Runners.OfDecorators(file, function.Function!).Any(calls => Any(calls, failure) == Reach.Guarded))
        {
            return Reach.Guarded;
        }

        var references = file.Guards.References;
        if (Callbacks.IsUnknownTo(Assumption, function, file))
        {
            var calls = references.To(function).Where(reference => reference.Kind == ReferenceKind.Certain);
            return Any(calls, failure, whenUnused: Reach.Guarded);
        }

        return Exports.Offer(file, function) ? Reach.Exposed : Any(references.To(function), failure);
    }

    private Reach IsInstantiated(CheckedFile file, Scope type, Failures failure) => Trace(
        Traced.Of(file, type, failure),
        () => Exports.Offer(file, type) ? Reach.Exposed : Any(file.Guards.References.To(type), failure));

    private Reach IsLoaded(CheckedFile file, Failures failure)
    {
        if (!file.Guards.Loading.MayHold(Assumption))
        {
            return Reach.Guarded;
        }

        return Trace(new Traced(file.Path, Line: 0, "", failure), () =>
        {
            var importers = file.Guards.Importers;
            var whenUnused = Samples.MayBeOne(file) ? Reach.Guarded : Reach.Exposed;
            var isImported = Any(importers.OfModule(), import => Imports(import, file, failure), whenUnused);
            return Both(isImported, () => Any(
                importers.OfPrivatePackage(),
                import => Imports(import, file, failure),
                whenUnused: Reach.Exposed));
        });
    }

    /// <summary>
    /// Whether an import runs and lets a failure show. Where the module cannot be loaded and a handler deals with that,
    /// none of its functions is ever called.
    /// </summary>
    private Reach Imports(Reference import, CheckedFile imported, Failures failure)
    {
        var caught = Handlers.Around(import.Place, _environment);
        var failsFirst = caught != Failures.None && (caught & imported.Guards.Importers.FailuresIn(_environment)) != 0;
        return failsFirst ? Reach.Guarded : Runs(import.Place, failure);
    }

    private Reach Any(IEnumerable<Reference> references, Failures failure, Reach whenUnused = Reach.Exposed) =>
        Any(references, reference => Follow(reference, failure), whenUnused);

    /// <summary>The weakest guard among some references.</summary>
    private Reach Any(IEnumerable<Reference> references, Func<Reference, Reach> follow, Reach whenUnused)
    {
        var isGuardedSomewhere = false;
        var isCircular = false;
        foreach (var reference in references)
        {
            var reach = _budget.TrySpend() ? follow(reference) : Reach.Exposed;
            if (reach == Reach.Exposed && reference.Kind != ReferenceKind.ConditionalImport)
            {
                return reach;
            }

            isGuardedSomewhere |= reach == Reach.Guarded && reference.Kind != ReferenceKind.Namesake;
            isCircular |= reach == Reach.Circular;
        }

        if (isGuardedSomewhere || whenUnused == Reach.Guarded)
        {
            return Reach.Guarded;
        }

        return isCircular ? Reach.Circular : Reach.Exposed;
    }

    private Reach Follow(Reference reference, Failures failure)
    {
        var place = reference.Place;
        var reach = Runs(place, VisibleTo(reference, failure));
        if (reference.Subclass is not { } subclass)
        {
            return reach;
        }

        // A base's methods run only where a subclass is used, or where its tests are not skipped.
        var isTested = place.File.Guards.MayTest(subclass, _environment, Assumption);
        return isTested ? Both(reach, () => IsInstantiated(place.File, subclass, Failures.None)) : Reach.Guarded;
    }

    /// <summary>
    /// The part of a failure that a caller's handler is taken to be meant for. A handler of <c>Exception</c> is meant
    /// for none, and one of <c>TypeError</c> or the like only for that of the function that it calls itself.
    /// </summary>
    private Failures VisibleTo(Reference caller, Failures failure)
    {
        if (!caller.IsCall || caller.Place.Flow.Caught == Failures.All)
        {
            return Failures.None;
        }

        var isDirectCaller = _open.Count <= 1;
        return isDirectCaller ? failure : failure & ImportFailures;
    }

    /// <summary>
    /// Works out how a function, a class or a module is reached, once, and ends any cycle through it.
    /// </summary>
    private Reach Trace(Traced node, Func<Reach> find)
    {
        if (_settled.TryGetValue(node, out var reach))
        {
            return reach;
        }

        if (_open.Contains(node))
        {
            _reentered.Add(node);
            return Reach.Circular;
        }

        if (_open.Count >= MostHops)
        {
            return Reach.Exposed;
        }

        _open.Add(node);
        reach = find();
        _open.Remove(node);
        _reentered.Remove(node);

        // Functions that only call one another are there for users, like one that nothing calls.
        if (reach == Reach.Circular && _reentered.Count == 0)
        {
            reach = Reach.Exposed;
        }

        if (reach != Reach.Circular)
        {
            _settled[node] = reach;
        }

        return reach;
    }

    /// <summary>A function, a class or a module, with the failure that is traced out of it.</summary>
    private sealed record Traced(string Path, int Line, string Name, Failures Failure)
    {
        public static Traced Of(CheckedFile file, Scope scope, Failures failure) =>
            new(file.Path, Place.LineOf(scope), scope.Name!, failure);
    }
}
