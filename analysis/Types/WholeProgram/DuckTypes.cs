using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;

namespace Floorwalker.Analysis.Types;

/// <summary>What duck typing needs to know of the file that is being checked.</summary>
/// <param name="Dependencies">Those from which its values most likely come.</param>
/// <param name="HasUnreadImports">It imports something whose classes are not known.</param>
internal sealed record FileUnderCheck(
    string Path, IReadOnlyList<Use> Uses, IReadOnlyList<Dependency> Dependencies, bool HasUnreadImports);

/// <summary>
/// Tells the class of a value that nothing else shows, by how the checked file uses it. In
/// <code>
/// def forwards(apps, schema_editor):
///     schema_editor.execute(schema_editor.quote_name("shop"))
/// </code>
/// only Django's schema editors have both methods, and the parameter is named after them.
/// </summary>
internal sealed class DuckTypes(EnvironmentSet environments, FileUnderCheck file)
{
    /// <summary>Usage that fits more classes than this does not tell what the value is.</summary>
    private const int MostCandidates = 10;

    /// <summary>How many of the classes that an outline offers are read, to see whether they really fit.</summary>
    private const int MostClassesRead = 30;

    /// <summary>So many members together are evidence, even if each is common and the name says nothing.</summary>
    private const int ManyMembers = 3;

    /// <summary>The classes of Python's own that an unknown value most often has.</summary>
    private static readonly string[] EverydayClasses =
    [
        "builtins.str", "builtins.bytes", "builtins.list", "builtins.dict", "builtins.set", "io.TextIOWrapper",
        "pathlib.Path", "datetime.datetime", "logging.Logger", "re.Match", "socket.socket", "sqlite3.Connection",
        "sqlite3.Cursor", "asyncio.Task", "concurrent.futures.Future", "threading.Thread", "subprocess.Popen",
        "queue.Queue", "argparse.ArgumentParser", "email.message.EmailMessage", "http.client.HTTPResponse",
    ];

    private readonly Dictionary<Term, ReceiverUsage> _usages = ReceiverUsage.In(file.Uses);
    private readonly Dictionary<ReceiverUsage, Value> _guesses = [];
    private readonly Dictionary<Dependency, OutlinedClasses?> _outlines = [];

    private PythonEnvironment Newest => environments.Newest;

    /// <summary>Adds to a term's value the classes that its usage fits, unless a known class does.</summary>
    public Value Improve(Value value, Term term, EvaluationContext context)
    {
        var isInFile = context.Module.Source.IsProject && context.Module.Path == file.Path;
        if (!isInFile || !value.Alternatives.Contains(Value.Unknown))
        {
            return value;
        }

        if (term is AtomTerm || !_usages.TryGetValue(term, out var usage))
        {
            return value;
        }

        if (value.Alternatives.Any(one => Explains(one, usage)) || UnreadOrigins.Include(term, context))
        {
            return value;
        }

        if (!_guesses.TryGetValue(usage, out var guess))
        {
            // What the classes' own code sees, should it lead back to this value.
            _guesses[usage] = Value.Nothing;
            guess = Guess(usage);
            _guesses[usage] = guess;
        }

        return guess.IsKnown ? Value.Union([value, context.Environment.Translator.Translate(guess)]) : value;
    }

    /// <summary>A library's class may lack one of the members, since that is what is being sought.</summary>
    private static bool Explains(Value value, ReceiverUsage usage)
    {
        if (value is not InstanceValue instance)
        {
            return value is ClassValue or Module;
        }

        var missing = usage.Members.Count(name => !Members.Find(instance, name).IsPresent);
        return missing <= (instance.Class.Module.Source.IsPython ? 0 : 1);
    }

    private static bool HasAll(ClassValue type, ReceiverUsage usage) =>
        usage.Members.All(name => ClassLookup.Find(type, type.Instance, name).IsPresent);

    private Value Guess(ReceiverUsage usage)
    {
        var fitting = Fitting(usage).ToList();
        var named = fitting.FindAll(one => one.IsNamed);
        var candidates = named.Count > 0 ? named : fitting;
        if (candidates.Count is 0 or > MostClassesRead || !IsEvidence(usage, isNamed: named.Count > 0))
        {
            return Value.Nothing;
        }

        var classes = candidates.Select(one => Resolve(one.Scope)).OfType<ClassValue>().Distinct();
        var instances = classes.Where(type => HasAll(type, usage)).Select(type => type.Instance).ToList();
        if (instances.Count is 0 or > MostCandidates || FitsPython(usage) || FitsProject(usage))
        {
            return Value.Nothing;
        }

        return Value.Union(instances);
    }

    private bool IsEvidence(ReceiverUsage usage, bool isNamed)
    {
        var count = usage.Members.Count;
        if (count >= ManyMembers)
        {
            return isNamed || HasUncommonMember(usage);
        }

        // One member alone is no evidence against classes that could not be read, and nor are two without a name.
        var clues = count + (isNamed ? 1 : 0);
        var neededClues = file.HasUnreadImports ? ManyMembers : ManyMembers - 1;
        return clues >= neededClues && HasUncommonMember(usage);
    }

    private static bool HasUncommonMember(ReceiverUsage usage) =>
        usage.Members.Any(name => StandardNames.Of(name).All(fact => fact.Class.Length == 0));

    private IEnumerable<(ScopeOutline Scope, bool IsNamed)> Fitting(ReceiverUsage usage) =>
        file.Dependencies.Select(OutlineOf).OfType<OutlinedClasses>().SelectMany(
            classes => classes.Fitting(usage),
            (classes, scope) => (scope, classes.IsNamedBy(scope, usage)));

    private OutlinedClasses? OutlineOf(Dependency dependency)
    {
        if (!_outlines.TryGetValue(dependency, out var classes))
        {
            var outline = Newest.SourceOf(dependency)?.Release?.Outline.Declared;
            classes = outline is null ? null : new OutlinedClasses(outline);
            _outlines[dependency] = classes;
        }

        return classes;
    }

    private ClassValue? Resolve(ScopeOutline scope)
    {
        var module = Newest.Importer.Import(scope.Module).Value;
        return scope.Class.Split('.').Aggregate(module, (holder, name) => Members.Find(holder, name).Value)
            as ClassValue;
    }

    private bool FitsPython(ReceiverUsage usage) => EverydayClasses
        .Select(name => DottedNames.Find(name, Newest).Value)
        .OfType<ClassValue>()
        .Any(type => HasAll(type, usage));

    /// <summary>Whether one of the project's classes declares some of the members itself, and has the rest.</summary>
    private bool FitsProject(ReceiverUsage usage)
    {
        var paths = usage.Members.SelectMany(environments.References.PathsSpelling).Distinct();
        return paths.Select(Newest.Importer.AtPath)
            .SelectMany(module => module.Classes)
            .Where(type => usage.Members.Any(name => ClassLookup.Own(type, type.Instance, name) is not null))
            .Any(type => usage.Members.All(name => !ClassLookup.Find(type, type.Instance, name).IsAbsent));
    }
}
