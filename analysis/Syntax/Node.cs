namespace Floorwalker.Analysis.Syntax;

/// <summary>A name as it stands in a definition, an import or a keyword argument.</summary>
internal readonly record struct Identifier(string Text, Span Span);

internal abstract record Node(Span Span);
