namespace Floorwalker.Analysis.Binding;

/// <summary>A scope while it is being read: its names, and what has been gathered about it so far.</summary>
internal sealed class ScopeBuilder(Scope scope, ScopeBuilder? outer)
{
    public Scope Scope { get; } = scope;

    public ScopeBuilder? Outer { get; } = outer;

    public Flow Flow { get; set; } = new();

    /// <summary>For a function, the names that are its own even before they are bound.</summary>
    public HashSet<string> Locals { get; init; } = [];

    /// <summary>The names that <c>global</c> or <c>nonlocal</c> gives to another scope.</summary>
    public Dictionary<string, ScopeBuilder> Borrowed { get; } = [];

    /// <summary>Each name in order of appearance. Its value is all that it ever held, as a closure sees it.</summary>
    public Dictionary<string, Declaration> Declarations { get; } = [];

    /// <summary>What functions inside it assign to its names.</summary>
    public Dictionary<string, Term> AssignedLater { get; } = [];

    /// <summary>The bodies of the functions inside it, which are read once its own names are known.</summary>
    public List<Action> Postponed { get; } = [];

    public List<FunctionExit> Returns { get; } = [];

    public List<FunctionExit> Yields { get; } = [];

    public List<DynamicWrite> Writes { get; } = [];

    public EffectTracker Effects { get; } = new();

    /// <summary>For a class, what its methods assign on <c>self</c>.</summary>
    public Dictionary<string, Declaration> Attributes { get; } = [];

    /// <summary>A test such as <c>isinstance(self.node, Item)</c> has put a dotted name into the flow.</summary>
    public bool NarrowsAttributes { get; set; }

    /// <summary>The nearest scope, this one included, that is not a class body.</summary>
    public ScopeBuilder Host => Scope.Class is null ? this : Outer!.Host;

    public ScopeBuilder Module => Outer?.Module ?? this;

    /// <summary>Its names as they stand when it has run.</summary>
    public Dictionary<string, Declaration> Close()
    {
        var closed = new Dictionary<string, Declaration>(Declarations.Count);
        foreach (var (name, declaration) in Declarations)
        {
            var value = Term.Either(Flow[name], AssignedLater.GetValueOrDefault(name, Term.Unbound));
            if (!ReferenceEquals(value, Term.Unbound) || declaration.Annotation is not null)
            {
                closed[name] = declaration with { Value = value };
            }
        }

        return closed;
    }

    /// <summary>Adds one more binding or annotation to what is known of a name.</summary>
    public static void Merge(Dictionary<string, Declaration> table, Declaration added)
    {
        if (table.TryGetValue(added.Name, out var known))
        {
            var leading = known.Annotation is null && added.Annotation is not null ? added : known;
            added = leading with
            {
                Value = Term.Either(known.Value, added.Value),
                IsFinalByComment = known.IsFinalByComment || added.IsFinalByComment,
            };
        }

        table[added.Name] = added;
    }
}
