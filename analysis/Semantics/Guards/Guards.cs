using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Under which installations each place in one file can run.</summary>
internal sealed class Guards(CheckedFile file)
{
    private readonly ConditionReader _quick = new(isThorough: false);
    private readonly ConditionReader _thorough = new(isThorough: true);
    private readonly Dictionary<Scope, Condition> _entered = [];
    private readonly Dictionary<FlowContext, VersionBounds?> _boundsBySite = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<Condition, VersionBounds?> _boundsByCondition = [];

    /// <summary>What must be true for the file to be loaded, by its place and the files that run before it.</summary>
    public Condition Loading => field ??= ImportConditions.Of(file, _quick, _thorough);

    /// <summary>Where the project refers to the file's functions and classes.</summary>
    public DefinitionReferences References => field ??= new DefinitionReferences(file);

    /// <summary>Where the project imports the file.</summary>
    public ModuleImporters Importers => field ??= new ModuleImporters(file);

    private FatalCalls FatalCalls => field ??= new FatalCalls(file, _thorough);

    /// <summary>The ends that a place's version tests leave; null when it never runs.</summary>
    public VersionBounds? ReachOf(FlowContext site)
    {
        if (_boundsBySite.TryGetValue(site, out var bounds))
        {
            return bounds;
        }

        var condition = Versions(site);
        if (!_boundsByCondition.TryGetValue(condition, out bounds))
        {
            bounds = VersionBounds.Under(condition, file.Environments);
            _boundsByCondition[condition] = bounds;
        }

        _boundsBySite[site] = bounds;
        return bounds;
    }

    /// <summary>The version tests around a place.</summary>
    public Condition Versions(FlowContext site) => Condition.All(VersionsIn(site.Guard), Entered(site.Scope));

    /// <summary>The version tests that must pass for a test to.</summary>
    public Condition VersionsIn(Term test) => _quick.Read(new TermInContext(test, file.In(file.Environments.Floor)));

    /// <summary>
    /// Whether the failure of a use would show, with one distribution at one version. Everything counts here: feature
    /// tests, handlers, the guards around whatever calls or imports the code, and what the project supplies itself.
    /// </summary>
    public bool Exposes(Use use, Failures failure, PythonEnvironment environment, VersionAssumption assumption)
    {
        var place = new Place(file, use);
        var search = Search(environment, assumption with { Subject = place });
        return search.Exposes(place, failure)
            && new GuardedValues(file, _thorough).MayExist(place, search.Assumption)
            && !Provisions.Cover(place, search.Assumption);
    }

    /// <summary>The same for a place at which no one use is in question.</summary>
    public bool Exposes(FlowContext site, Failures failure, PythonEnvironment environment, VersionAssumption assumption)
    {
        var first = file.Uses.FirstOrDefault(use => ReferenceEquals(use.FlowContext, site));
        var place = new Place(file, site, first?.Span.Line ?? 0);
        return Search(environment, assumption).Exposes(place, failure);
    }

    /// <summary>Whether the tests in the file itself let a use run. No other file is read for this.</summary>
    public bool IsOpenWithinFile(Use use, PythonEnvironment environment, VersionAssumption assumption)
    {
        var place = new Place(file, use);
        return Search(environment, assumption with { Subject = place }).IsOpenWithinFile(place);
    }

    /// <summary>Whether the file is compiled under one version, for all that the files around it say.</summary>
    public bool IsCompiled(PythonEnvironment environment, VersionAssumption assumption) =>
        Search(environment, assumption).Loads(file, Failures.InvalidSyntax);

    /// <summary>Whether a place can be reached from the start of its own function, class or module.</summary>
    public bool MayReach(Place place, PythonEnvironment environment, VersionAssumption assumption)
    {
        var context = file.In(environment);
        return _thorough.Read(new TermInContext(place.Flow.Guard, context)).MayHoldConsistently(assumption)
            && new SkipMarks(_thorough).Of(place.Scope, context).MayHoldConsistently(assumption)
            && FatalCalls.Before(place, context).MayHoldConsistently(assumption);
    }

    /// <summary>Whether the marks on a class, and on its module, let its tests run.</summary>
    public bool MayTest(Scope type, PythonEnvironment environment, VersionAssumption assumption) =>
        new SkipMarks(_thorough).Around(type, file.In(environment)).MayHold(assumption);

    /// <summary>
    /// A text that changes when the guards of a place within its file do, so that two versions of the file can be
    /// compared. It is empty when there is no guard.
    /// </summary>
    public string Fingerprint(Place place)
    {
        var floor = file.Environments.Floor;
        var context = file.In(floor);
        var tests = new List<Condition> { FatalCalls.Before(place, context) };
        for (var at = place; at is not null; at = at.Outer)
        {
            tests.Add(_thorough.Read(new TermInContext(at.Flow.Guard, context)));
            tests.Add(new SkipMarks(_thorough).Of(at.Scope, context));
        }

        var bounds = ReachOf(place.Flow);
        var caught = Handlers.Around(place, floor);
        var features = string.Join(' ', Condition.All(tests).Features.Order(StringComparer.Ordinal));
        var isUnbounded = bounds?.Floor == floor && bounds.Newest == file.Environments.Newest;
        if (isUnbounded && caught == Failures.None && features.Length == 0)
        {
            return "";
        }

        return $"{bounds?.Floor.Key.Identity} {bounds?.Newest.Key.Identity} {(int)caught} {features}";
    }

    /// <summary>
    /// Whether one of the module's variables, or what one of its functions returns, tests the installation.
    /// </summary>
    public bool IsFlag(string name)
    {
        var context = file.In(file.Environments.Floor);
        Term flag = new GlobalTerm(name);
        if (context.Evaluate(flag) is FunctionValue)
        {
            flag = new CallTerm(flag, []);
        }

        return _thorough.Read(new TermInContext(flag, context)).Features.Count > 0;
    }

    /// <summary>
    /// Guards are never read under whole-program inference, since a test must hold for every value that it may be
    /// given, and not just for those that the project is seen to pass.
    /// </summary>
    private ExposureSearch Search(PythonEnvironment environment, VersionAssumption assumption) =>
        new(file.Environments[environment.Key], assumption);

    private Condition Entered(Scope scope)
    {
        if (!_entered.TryGetValue(scope, out var condition))
        {
            var isUnskipped = new SkipMarks(_quick).Of(scope, file.In(file.Environments.Floor));
            var isDefined = scope.Definition is { } definition ? Versions(definition) : Condition.Always;
            condition = Condition.All(isUnskipped, isDefined);
            _entered[scope] = condition;
        }

        return condition;
    }
}
