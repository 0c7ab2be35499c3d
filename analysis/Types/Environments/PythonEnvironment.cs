using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>One installation: the project, one Python, and one release of each dependency.</summary>
internal sealed class PythonEnvironment
{
    private readonly Dictionary<string, ModuleSource?> _sources = [];

    public PythonEnvironment(EnvironmentSet environments, EnvironmentKey key)
    {
        Environments = environments;
        Key = key;
        Importer = new Importer(this);
    }

    public EnvironmentSet Environments { get; }

    public EnvironmentKey Key { get; }

    public Importer Importer { get; }

    public Evaluator Evaluator => Environments.Evaluator;

    public bool IsWholeProgram => Environments.IsWholeProgram;

    /// <summary>The same installation in <see cref="EnvironmentSet.WholeProgram"/>.</summary>
    public PythonEnvironment WholeProgram => Environments.WholeProgram[Key];

    public ValueTranslator Translator => field ??= new ValueTranslator(this);

    public DependencyRange RangeOf(Dependency dependency) => dependency.Range(Key.Pythons);

    /// <summary>The release that is installed; null when none can be read.</summary>
    public ModuleSource? SourceOf(Dependency dependency)
    {
        if (!_sources.TryGetValue(dependency.Key, out var source))
        {
            source = Install(dependency);
            _sources[dependency.Key] = source;
        }

        return source;
    }

    public ClassValue? PythonClass(string module, string name) =>
        Importer.Standard(module) is { } found ? ModuleLookup.Find(found, name).Value as ClassValue : null;

    /// <summary>An instance of a built-in class, with the type arguments that a function gives by position.</summary>
    public Value Builtin(string name, Func<int, Value>? arguments = null)
    {
        if (PythonClass("builtins", name) is not { } type)
        {
            return Value.Unknown;
        }

        return arguments is null ? type.Instance : new InstanceValue(type, arguments);
    }

    private ModuleSource? Install(Dependency dependency)
    {
        foreach (var release in Candidates(dependency))
        {
            try
            {
                return new ModuleSource(release.Files, dependency, release);
            }
            catch (UnreadableException)
            {
                // The dependency names it as unchecked, and the next release stands in.
            }
        }

        return null;
    }

    private IEnumerable<Release> Candidates(Dependency dependency)
    {
        if (Key.Pins.TryGetValue(dependency.Key, out var pinned))
        {
            return [pinned];
        }

        var allowed = RangeOf(dependency).Allowed;
        if (Key.IsNewest)
        {
            return allowed.Reverse();
        }

        // A later release of one dependency brings the later releases that it requires of others.
        var liftedTo = Key.Pins.Values.SelectMany(release => release.Requires)
            .Where(requirement => requirement.Key == dependency.Key
                && requirement.Marker?.CanApply(Key.Python, []) != false)
            .Select(requirement => requirement.Specifier.LowerBound)
            .Max();
        return allowed.SkipWhile((release, index) => release.Version < liftedTo && index < allowed.Count - 1);
    }
}
