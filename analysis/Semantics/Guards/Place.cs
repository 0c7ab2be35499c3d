using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A point in one of the project's files.</summary>
/// <remarks>It is no record, since terms share their parts and must not be compared by value.</remarks>
internal sealed class Place(CheckedFile file, FlowContext flow, int line)
{
    public Place(CheckedFile file, Use use)
        : this(file, use.FlowContext, use.Span.Line) => Use = use;

    public CheckedFile File { get; } = file;

    public FlowContext Flow { get; } = flow;

    public int Line { get; } = line;

    /// <summary>What the code does there, where the place stands for one use.</summary>
    public Use? Use { get; }

    public Scope Scope => Flow.Scope;

    /// <summary>The object whose attribute is read there, or whose method is called.</summary>
    public Term? Receiver => Use switch
    {
        MemberUse member => member.Member.Receiver,
        KeywordUse { Call.Callee: MemberTerm method } => method.Receiver,
        CallUse { Call.Callee: MemberTerm method } => method.Receiver,
        _ => null,
    };

    /// <summary>Where the <c>def</c> or <c>class</c> around it stands; null at the top of a module.</summary>
    public Place? Outer => Scope.Definition is { } definition ? new Place(File, definition, LineOf(Scope)) : null;

    /// <summary>The start of a function's body.</summary>
    public static Place Inside(CheckedFile file, FunctionUse definition)
    {
        var body = new Scope(definition.FlowContext, function: definition.Function);
        return new Place(file, new FlowContext(body, Term.True), definition.Span.Line);
    }

    public static int LineOf(Scope scope) => scope.Function?.Line ?? scope.Class?.Line ?? 0;
}
