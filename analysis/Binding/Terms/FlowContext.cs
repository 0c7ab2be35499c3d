using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>The circumstances under which a piece of code runs.</summary>
/// <param name="Guard">What holds here, counted from the start of the scope.</param>
internal sealed record FlowContext(Scope Scope, Term Guard)
{
    /// <summary>The failures that a handler around this place deals with.</summary>
    public Failures Caught { get; init; }

    /// <summary>The context managers of the <c>with</c> statements around it, which may deal with more.</summary>
    public ImmutableStack<Term> Managers { get; init; } = [];

    /// <summary>The innermost lambda that it stands in. A lambda is no scope of its own here.</summary>
    public FunctionDeclaration? Lambda { get; init; }

    public FlowBranch? Branch { get; init; }

    /// <summary>A constant keeps an import of the module from ever getting here.</summary>
    public bool IsDead { get; init; }

    public Evaluation Evaluation { get; init; }

    /// <summary>It is among a test's cases, where a lambda puts off what may fail until the test wants it.</summary>
    public bool IsTestCase { get; init; }

    public FlowContext Assuming(Term test) => this with { Guard = Term.And(Guard, test) };

    /// <summary>
    /// Ties an assigned <c>True</c> or <c>False</c> to the guard here, so that a test of <c>self.has_tls</c> elsewhere
    /// can tell under which condition it was set.
    /// </summary>
    public Term Flagging(Term value)
    {
        var isFlag = value is LiteralTerm { Kind: Syntax.LiteralKind.Bool };
        if (!isFlag || ReferenceEquals(Guard, Term.True))
        {
            return value;
        }

        return new ChoiceTerm(Guard, value, Term.Unbound);
    }
}

internal enum Evaluation
{
    Code,

    /// <summary>An annotation, which Python evaluates at once before 3.14.</summary>
    Annotation,

    /// <summary>A quoted, postponed or local annotation, or the value of a <c>type</c> statement.</summary>
    Never,
}
