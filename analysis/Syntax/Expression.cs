using System.Collections.Immutable;

namespace Floorwalker.Analysis.Syntax;

/// <summary>An expression or an assignment's target. Parentheses leave no node.</summary>
internal abstract record Expression(Span Span) : Node(Span);

internal sealed record NameExpression(Span Span, string Name) : Expression(Span);

internal enum LiteralKind { None, Ellipsis, Bool, Int, Float, Complex, String, Bytes }

/// <param name="Value">For a string or bytes the decoded text, adjacent pieces joined; else the spelling.</param>
internal sealed record LiteralExpression(Span Span, LiteralKind Kind, string Value) : Expression(Span);

/// <summary>An f-string or a t-string, with any plain strings beside it.</summary>
/// <param name="Parts">In order: literal text, and each field's expression followed by those in its format.</param>
internal sealed record FormattedString(Span Span, ImmutableArray<Expression> Parts, bool IsTemplate) : Expression(Span);

internal sealed record AttributeExpression(Span Span, Expression Receiver, Identifier Name) : Expression(Span);

internal sealed record CallExpression(Span Span, Expression Callee, ImmutableArray<Argument> Arguments)
    : Expression(Span);

internal enum ArgumentKind { Positional, Keyword, Star, DoubleStar }

internal sealed record Argument(ArgumentKind Kind, Identifier? Keyword, Expression Value);

/// <param name="Index">A tuple when there is a comma or a star.</param>
internal sealed record SubscriptExpression(Span Span, Expression Receiver, Expression Index) : Expression(Span);

internal sealed record SliceExpression(Span Span, Expression? Lower, Expression? Upper, Expression? Step)
    : Expression(Span);

/// <param name="Operator"><c>not</c>, <c>-</c>, <c>+</c> or <c>~</c>.</param>
internal sealed record UnaryExpression(Span Span, string Operator, Expression Operand) : Expression(Span);

/// <param name="Operator">An arithmetic or bitwise operator.</param>
internal sealed record BinaryExpression(Span Span, Expression Left, Identifier Operator, Expression Right)
    : Expression(Span);

internal sealed record BooleanExpression(Span Span, bool IsAnd, ImmutableArray<Expression> Operands) : Expression(Span);

/// <param name="Operators">One fewer than the operands; <c>is not</c> and <c>not in</c> have one space.</param>
internal sealed record ComparisonExpression(
    Span Span, ImmutableArray<Expression> Operands, ImmutableArray<string> Operators) : Expression(Span);

internal sealed record ConditionalExpression(Span Span, Expression Test, Expression Then, Expression Else)
    : Expression(Span);

internal sealed record WalrusExpression(Span Span, NameExpression Target, Expression Value) : Expression(Span);

internal sealed record LambdaExpression(Span Span, ImmutableArray<Parameter> Parameters, Expression Body)
    : Expression(Span);

internal sealed record AwaitExpression(Span Span, Expression Value) : Expression(Span);

internal sealed record YieldExpression(Span Span, Expression? Value, bool IsFrom) : Expression(Span);

internal sealed record StarredExpression(Span Span, Expression Value) : Expression(Span);

internal enum CollectionKind { Tuple, List, Set, Dict, Generator }

/// <summary>A tuple, list or set display.</summary>
internal sealed record CollectionExpression(Span Span, CollectionKind Kind, ImmutableArray<Expression> Items)
    : Expression(Span);

internal sealed record DictExpression(Span Span, ImmutableArray<DictEntry> Entries) : Expression(Span);

/// <param name="Key">Null for <c>**value</c>.</param>
internal readonly record struct DictEntry(Expression? Key, Expression Value);

/// <param name="Key">Only in a dict comprehension, and not in one that unpacks with <c>**</c>.</param>
internal sealed record Comprehension(
    Span Span, CollectionKind Kind, Expression? Key, Expression Element, ImmutableArray<ComprehensionClause> Clauses)
    : Expression(Span);

internal sealed record ComprehensionClause(
    Expression Target, Expression Source, ImmutableArray<Expression> Conditions, bool IsAsync);

internal enum ParameterKind { PositionalOnly, Ordinary, Star, KeywordOnly, DoubleStar }

/// <summary>A bare <c>*</c> or <c>/</c> leaves no parameter; it shows in the kinds of the others.</summary>
internal sealed record Parameter(Identifier Name, ParameterKind Kind, Expression? Annotation, Expression? Default);
