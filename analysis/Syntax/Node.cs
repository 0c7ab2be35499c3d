using System.Collections.Immutable;

namespace Floorwalker.Analysis.Syntax;

/// <summary>A stretch of source. Lines and columns (UTF-16 units) start at 1; the end is exclusive.</summary>
public readonly record struct Span(int Line, int Column, int EndLine, int EndColumn)
{
    public bool Holds(Span inner) =>
        (Line < inner.Line || (Line == inner.Line && Column <= inner.Column))
        && (EndLine > inner.EndLine || (EndLine == inner.EndLine && EndColumn >= inner.EndColumn));
}

/// <summary>A name as it stands in a definition, an import or a keyword argument.</summary>
internal readonly record struct Identifier(string Text, Span Span);

/// <summary>A parsed file.</summary>
/// <param name="Text">With <c>\n</c> for every line end.</param>
internal sealed record SyntaxTree(
    string Text,
    ImmutableArray<Statement> Body,
    ImmutableArray<Comment> Comments,
    ImmutableArray<DatedSyntax> DatedSyntax);

/// <param name="Text">From the <c>#</c> to the end of the line.</param>
internal readonly record struct Comment(string Text, Span Span);

/// <summary>A construct that not every Python 3 parses.</summary>
/// <param name="Name">What a message calls it, such as "the `match` statement".</param>
internal sealed record DatedSyntax(string Name, NuGet.Versioning.NuGetVersion Since, Span Span);

internal abstract record Node(Span Span);
