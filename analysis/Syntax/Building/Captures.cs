namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>Builds the patterns that bind a name.</summary>
internal static class Captures
{
    public static CapturePattern Of(Span span, Pattern? inner, Identifier name) =>
        new(span, inner, name.Text == "_" ? null : name);

    /// <summary>A plain name captures, and a dotted one is a value.</summary>
    public static Pattern OrValue(Expression reference) => reference is NameExpression name
        ? Of(name.Span, null, new Identifier(name.Name, name.Span))
        : new ValuePattern(reference.Span, reference);
}
