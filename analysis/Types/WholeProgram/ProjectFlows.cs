using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.References;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// The values that reach a parameter or an attribute from the rest of the project. They are worked out once, at the
/// floor, and carried from there into the environments of later releases.
/// </summary>
internal sealed class ProjectFlows(PythonEnvironment floor)
{
    /// <summary>The nearest of the files that spell a name stand for all.</summary>
    private const int MostFiles = 20;

    /// <summary>How many parameters and attributes in a row a value is followed through.</summary>
    private const int LongestChain = 5;

    private readonly Dictionary<(Module, int Line, string Function, int Position), Query> _parameters = [];
    private readonly Dictionary<(ClassValue, string, bool IsKnown), Query> _attributes = [];
    private int _chain;

    public PythonEnvironment Floor { get; } = floor;

    public ProjectSubclasses Subclasses => field ??= new ProjectSubclasses(this);

    private ProjectReferences References => Floor.Environments.References;

    /// <summary>What the project's calls, and the libraries that call back, pass to a parameter.</summary>
    public static Value ArgumentsFor(ParameterTerm term, Module module)
    {
        var flows = module.Environment.Environments.Flows;
        var home = flows.Floor.Importer.Load(module.Source, module.Files!);
        var key = (home, term.Function.Line, term.Function.Name, term.Position);
        return flows.Solve(flows._parameters, key, module.Environment, new ParameterSources(flows, term, home).Find);
    }

    /// <summary>Adds to an attribute's value what the project assigns to it, or puts into it, elsewhere.</summary>
    public static Value WithAssignments(Value value, Value receiver, string name)
    {
        var type = receiver.ReceiverClass;
        if (type is null || type.Module.Source.IsPython || (value.IsKnown && !type.Module.Source.IsProject))
        {
            return value;
        }

        var environment = type.Module.Environment;
        var flows = environment.Environments.Flows;
        if (flows.Floor.Translator.Translate(type) is not ClassValue atFloor)
        {
            return value;
        }

        var sources = new AttributeSources(flows, atFloor, name);
        var key = (atFloor, name, value.IsKnown);
        var assigned = flows.Solve(flows._attributes, key, environment, () => sources.Find(value.IsKnown));
        return Value.Union([value, assigned]);
    }

    /// <summary>The project's modules that spell a name, the nearest to one of them first.</summary>
    public IEnumerable<Module> ModulesSpelling(string name, Module near) =>
        References.PathsSpelling(name, near.Path ?? "").Take(MostFiles).Select(Floor.Importer.AtPath);

    /// <summary>The files that seem to call it, each with its context. Each is parsed as it is reached.</summary>
    public IEnumerable<(FileReferences File, EvaluationContext Context)> FilesCalling(string name, Module near) =>
        Open(References.PathsSpelling(name, near.Path ?? "", Spelling.Called));

    /// <summary>Those that seem to set an attribute of that name from outside its class.</summary>
    public IEnumerable<(FileReferences File, EvaluationContext Context)> FilesAssigning(string name, Module near) =>
        Open(References.PathsSpelling(name, near.Path ?? "", Spelling.Assigned));

    /// <summary>The uses in a module, of the project or of a dependency; null when it has no readable source.</summary>
    public FileReferences? UsesIn(Module module) =>
        module.Files?.Source is { } path ? References.In(module.Source.Files!, path) : null;

    private IEnumerable<(FileReferences File, EvaluationContext Context)> Open(IEnumerable<string> paths)
    {
        foreach (var path in paths.Take(MostFiles).TakeWhile(_ => !Floor.Evaluator.IsExhausted))
        {
            if (References.In(path) is { } file)
            {
                yield return (file, Floor.Importer.AtPath(path).Context);
            }
        }
    }

    private Value Solve<TKey>(Dictionary<TKey, Query> queries, TKey key, PythonEnvironment asking, Func<Value> find)
        where TKey : notnull
    {
        var query = Query.In(queries, key);
        if (query.State == QueryState.Open && (_chain >= LongestChain || Floor.Evaluator.IsExhausted))
        {
            return Value.Unknown;
        }

        _chain++;
        var value = Floor.Evaluator.Solve(query, find);
        _chain--;
        return asking == Floor ? value : asking.Translator.Translate(value);
    }
}
