using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>
/// An expression with its local names replaced by what they hold. A term says nothing of any release, so the same
/// one is evaluated at the floor and at each later release. Terms share their parts: compare them by reference.
/// </summary>
internal abstract record Term
{
    public static readonly Term Unknown = new AtomTerm(Atom.Unknown);
    public static readonly Term Unbound = new AtomTerm(Atom.Unbound);
    public static readonly Term TypeChecking = new AtomTerm(Atom.TypeChecking);
    public static readonly Term Namespace = new AtomTerm(Atom.Namespace);
    public static readonly Term True = new LiteralTerm(LiteralKind.Bool, "True");
    public static readonly Term False = new LiteralTerm(LiteralKind.Bool, "False");
    public static readonly Term None = new LiteralTerm(LiteralKind.None, "None");

    public static Term Not(Term test) => new OperationTerm("not", [test]);

    public static Term And(Term left, Term right) =>
        ReferenceEquals(left, True) ? right : new OperationTerm("and", [left, right]);

    public static Term Choose(Term test, Term then, Term otherwise) =>
        ReferenceEquals(then, otherwise) ? then : new ChoiceTerm(test, then, otherwise);

    public static LiteralTerm Text(string text) => new(LiteralKind.String, text);

    /// <summary>What a decorator names: <c>fixture</c> for <c>@fixture</c> and for <c>@fixture()</c>.</summary>
    public static Term Uncalled(Term decorator) => decorator is CallTerm call ? call.Callee : decorator;

    /// <summary>One or the other, with no telling which.</summary>
    public static Term Either(Term one, Term other)
    {
        if (ReferenceEquals(one, Unbound))
        {
            return other;
        }

        return ReferenceEquals(other, Unbound) ? one : Choose(Unknown, one, other);
    }

    /// <summary>The terms at the ends of a walk, in order. Each is met once, however many parts share it.</summary>
    /// <param name="partsOf">Null for a term that is an end.</param>
    public static IEnumerable<Term> Leaves(Term whole, Func<Term, IEnumerable<Term>?> partsOf) =>
        partsOf(whole) is null ? [whole] : Walk(whole, partsOf);

    private static IEnumerable<Term> Walk(Term whole, Func<Term, IEnumerable<Term>?> partsOf)
    {
        var seen = new HashSet<Term>(ReferenceEqualityComparer.Instance);
        var waiting = new Stack<Term>([whole]);
        while (waiting.TryPop(out var term))
        {
            if (!seen.Add(term))
            {
                continue;
            }

            var parts = partsOf(term);
            foreach (var part in parts?.Reverse() ?? [])
            {
                waiting.Push(part);
            }

            if (parts is null)
            {
                yield return term;
            }
        }
    }
}

internal enum Atom
{
    Unknown,

    /// <summary>What a name holds on a path that never binds it.</summary>
    Unbound,

    /// <summary>True for a type checker, and false when the code runs.</summary>
    TypeChecking,

    /// <summary>The module's own dictionary, as <c>globals()</c> gives it.</summary>
    Namespace,
}

internal sealed record AtomTerm(Atom Atom) : Term;

internal sealed record LiteralTerm(LiteralKind Kind, string Value) : Term;

/// <summary>A name of the module once it has run, else of its star imports, else a built-in.</summary>
internal sealed record GlobalTerm(string Name) : Term;

/// <param name="Level">The leading dots of a relative import.</param>
internal sealed record ModuleTerm(int Level, string Name) : Term;

/// <param name="IsImport">It is <c>from receiver import name</c>.</param>
internal sealed record MemberTerm(Term Receiver, string Name, bool IsImport = false) : Term;

internal sealed record CallTerm(Term Callee, ImmutableArray<ArgumentTerm> Arguments) : Term
{
    /// <summary>The argument in a position, or else under a keyword.</summary>
    public Term? Argument(int position, string? keyword = null)
    {
        var isInRange = position >= 0 && position < Arguments.Length;
        if (isInRange && Arguments[position].Kind == ArgumentKind.Positional)
        {
            return Arguments[position].Value;
        }

        return keyword is null ? null : KeywordArgument(keyword);
    }

    /// <summary>The argument that is passed as <c>keyword=...</c>.</summary>
    public Term? KeywordArgument(string keyword)
    {
        foreach (var argument in Arguments)
        {
            if (argument.Keyword == keyword)
            {
                return argument.Value;
            }
        }

        return null;
    }
}

internal readonly record struct ArgumentTerm(ArgumentKind Kind, string? Keyword, Term Value);

/// <param name="Index">A tuple when there are several.</param>
internal sealed record IndexTerm(Term Receiver, Term Index) : Term
{
    public ImmutableArray<Term> Arguments =>
        Index is CollectionTerm { Kind: CollectionKind.Tuple, IsRepeated: false } tuple ? tuple.Items : [Index];
}

/// <param name="Items">For a dict, keys and values in turn.</param>
/// <param name="IsRepeated">An item stands for any number like it, as in a comprehension or after a star.</param>
internal sealed record CollectionTerm(CollectionKind Kind, ImmutableArray<Term> Items, bool IsRepeated = false) : Term;

/// <param name="Operator">Python's spelling of an operator, or one of the constants here.</param>
internal sealed record OperationTerm(string Operator, ImmutableArray<Term> Operands) : Term
{
    /// <summary>An f-string of its operands.</summary>
    public const string Format = "format";

    /// <summary>A lower and an upper bound, each None when left out.</summary>
    public const string Slice = "slice";

    /// <summary>The first operand, a collection, after the items of the second were put into it.</summary>
    public const string Extended = "extended";

    /// <summary>True when the operands can be evaluated: the test that a <c>try</c> makes.</summary>
    public const string Succeeds = "succeeds";

    /// <summary>True when the operand, a call, comes back rather than raising or skipping.</summary>
    public const string Completes = "completes";

    /// <summary>What a <c>yield</c> in the operand, a function, is sent.</summary>
    public const string Received = "received";
}

internal enum Protocol { Element, AsyncElement, Enter, AsyncEnter, Await }

/// <summary>What <c>for</c>, <c>with</c> or <c>await</c> gets out of its operand.</summary>
internal sealed record ProtocolTerm(Protocol Protocol, Term Operand) : Term;

internal sealed record ChoiceTerm(Term Test, Term Then, Term Else) : Term;

/// <summary>A value of an annotation's type, and what was assigned, if anything.</summary>
internal sealed record TypedTerm(Term Annotation, Term? Assigned = null) : Term;

internal sealed record ParameterTerm(FunctionDeclaration Function, int Position) : Term
{
    public ParameterDeclaration Parameter => Function.Parameters[Position];
}

/// <summary><c>super()</c> in a method of a class.</summary>
internal sealed record SuperTerm(ClassDeclaration Class, Term Self) : Term;

internal sealed record FunctionTerm(FunctionDeclaration Function) : Term;

internal sealed record ClassTerm(ClassDeclaration Class) : Term;

/// <summary>A parameter of <c>class Box[T]</c> or <c>def first[T]</c>; the same as <c>TypeVar("T")</c>.</summary>
internal sealed record TypeVariableTerm(string Name) : Term;
