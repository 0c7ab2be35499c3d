using System.Collections.Immutable;

namespace Floorwalker.Analysis.Syntax;

/// <summary>A pattern of a <c>case</c>, reduced to what it evaluates and what it binds.</summary>
internal abstract record Pattern(Span Span) : Node(Span);

/// <summary>A literal or a dotted name, also as a mapping's key.</summary>
internal sealed record ValuePattern(Span Span, Expression Value) : Pattern(Span);

/// <summary><c>name</c>, <c>*name</c>, <c>**name</c> or <c>inner as name</c>; the name is null for <c>_</c>.</summary>
internal sealed record CapturePattern(Span Span, Pattern? Inner, Identifier? Name) : Pattern(Span);

/// <summary>A sequence, a mapping (keys and values in turn), or alternatives.</summary>
internal sealed record CompoundPattern(Span Span, ImmutableArray<Pattern> Parts) : Pattern(Span);

/// <param name="Parts">The positional patterns and those of the keywords.</param>
internal sealed record ClassPattern(
    Span Span, Expression Class, ImmutableArray<Identifier> Keywords, ImmutableArray<Pattern> Parts) : Pattern(Span);
