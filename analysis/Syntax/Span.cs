namespace Floorwalker.Analysis.Syntax;

/// <summary>A stretch of source. Lines and columns (UTF-16 units) start at 1; the end is exclusive.</summary>
public readonly record struct Span(int Line, int Column, int EndLine, int EndColumn)
{
    public bool Holds(Span inner) =>
        (Line < inner.Line || (Line == inner.Line && Column <= inner.Column))
        && (EndLine > inner.EndLine || (EndLine == inner.EndLine && EndColumn >= inner.EndColumn));
}
