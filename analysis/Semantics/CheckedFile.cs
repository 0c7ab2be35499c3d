using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>One file of the project, and all that rules can ask about it. Each answer is worked out once.</summary>
internal sealed class CheckedFile(string path, BoundFile bound, EnvironmentSet environments)
{
    private readonly Dictionary<PythonEnvironment, EvaluationContext> _contexts = [];

    public string Path { get; } = path;

    public BoundFile Bound { get; } = bound;

    public EnvironmentSet Environments { get; } = environments;

    /// <summary>In the order in which they run; a function's body comes after the scope around it.</summary>
    public UseList Uses => Bound.Uses;

    public Guards Guards => field ??= new Guards(this);

    public FileImports Imports => field ??= new FileImports(this);

    public UsesByTerm ByTerm => field ??= new UsesByTerm(Uses);

    /// <summary>The uses that read or write a name or an attribute, by that name.</summary>
    public ILookup<string, Use> Mentions =>
        field ??= Uses.Where(use => use is NameUse or MemberUse).ToLookup(MentionedName);

    /// <summary>The uses that set an attribute, by its name.</summary>
    public ILookup<string, MemberUse> AttributeWrites => field ??=
        Uses.Of<MemberUse>().Where(use => use.Access == Access.Write).ToLookup(use => use.Member.Name);

    /// <summary>The project's other files. Those that one check opens share them.</summary>
    public ProjectFiles ProjectFiles
    {
        get => field ??= new ProjectFiles(this);
        init;
    }

    /// <summary>What the file's code needs of its installation when it runs.</summary>
    public IReadOnlyList<ApiUse> Needs => field ??= [.. ApiUses.Of(this)];

    /// <summary>The context in which the file's terms are evaluated in one environment.</summary>
    public EvaluationContext In(PythonEnvironment environment)
    {
        if (!_contexts.TryGetValue(environment, out var context))
        {
            context = new EvaluationContext(environment.Importer.AtPath(Path));
            _contexts[environment] = context;
        }

        return context;
    }

    /// <summary>
    /// The context of the newest releases that a place can run under, where contracts are read. Null when its version
    /// tests shut out every release. Code that only a type checker reads is still held to the newest ones.
    /// </summary>
    public EvaluationContext? Newest(FlowContext site)
    {
        if (Guards.ReachOf(site) is { } bounds)
        {
            return In(bounds.Newest);
        }

        return site.IsDead ? In(Environments.Newest) : null;
    }

    private static string MentionedName(Use use) => use is NameUse name ? name.Name : ((MemberUse)use).Member.Name;
}
