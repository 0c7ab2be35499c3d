using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>
/// Reads one file in the order in which it would run, turning expressions into terms. This class holds the place
/// that has been reached; its parts each know one kind of syntax.
/// </summary>
internal sealed class Binder
{
    private Binder(SyntaxTree syntax, bool isStub, List<Use>? uses)
    {
        Uses = uses;
        Meter = syntax.Meter;
        PostponesAnnotations = isStub;
        Open = new ScopeBuilder(new Scope(null), null);
        FlowContext = new FlowContext(Open.Scope, Term.True);
        Names = new NameBinder(this, syntax.Comments);
        Expressions = new ExpressionBinder(this);
        Calls = new CallBinder(this);
        Annotations = new AnnotationBinder(this);
        Targets = new TargetBinder(this);
        Statements = new StatementBinder(this);
        Branches = new BranchBinder(this);
        Handlers = new HandlerBinder(this);
        Definitions = new DefinitionBinder(this);
        Imports = new ImportBinder(this);
        Writes = new WriteTracker(this);
    }

    /// <summary>Null when only the summary is wanted.</summary>
    public List<Use>? Uses { get; }

    public MemoryMeter Meter { get; }

    public ScopeBuilder Open { get; set; }

    public FlowContext FlowContext { get; set; }

    /// <summary>The path that is being read has returned, raised or left its loop.</summary>
    public bool HasExited { get; set; }

    public bool PostponesAnnotations { get; set; }

    public NameBinder Names { get; }

    public ExpressionBinder Expressions { get; }

    public CallBinder Calls { get; }

    public AnnotationBinder Annotations { get; }

    public TargetBinder Targets { get; }

    public StatementBinder Statements { get; }

    public BranchBinder Branches { get; }

    public HandlerBinder Handlers { get; }

    public DefinitionBinder Definitions { get; }

    public ImportBinder Imports { get; }

    public WriteTracker Writes { get; }

    public KeywordTracker Keywords { get; } = new();

    public static ModuleSummary Summarise(SyntaxTree syntax, bool isStub) =>
        new Binder(syntax, isStub, null).Run(syntax, isStub);

    public static BoundFile Bind(SyntaxTree syntax, bool isStub)
    {
        var uses = new List<Use>();
        var binder = new Binder(syntax, isStub, uses);
        var summary = binder.Run(syntax, isStub);
        return new BoundFile(syntax, summary, new UseList([.. uses]));
    }

    /// <summary>Reads something under other circumstances, and forgets the names that it binds.</summary>
    public Term Aside(FlowContext context, Func<Term> read)
    {
        var contextBefore = FlowContext;
        var flowBefore = Open.Flow;
        FlowContext = context;
        Open.Flow = new Flow(flowBefore);
        var term = read();
        FlowContext = contextBefore;
        Open.Flow = flowBefore;
        return term;
    }

    private ModuleSummary Run(SyntaxTree syntax, bool isStub)
    {
        Statements.Bind(syntax.Body);
        DefinitionBinder.BindPostponed(Open);
        return new ModuleSummary(Open.Close(), isStub)
        {
            StarImports = [.. Imports.Stars],
            LateImports = [.. Imports.LateImports.Distinct()],
            Writes = Writes.OfModule(),
            Patches = Writes.Patches,
            Effects = Open.Effects.Close(syntax.Body),
            Completion = FlowContext.Guard,
        };
    }
}
