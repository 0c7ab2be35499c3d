using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Syntax;

/// <summary>The reasons for which a file is not parsed. None repeats the file's own text.</summary>
internal static class Refusal
{
    public static UnreadableException Syntax(Span at, string problem) =>
        new($"syntax error at line {at.Line}, column {at.Column}: {problem}");

    public static UnreadableException TooNested(Span at) =>
        new($"it nests more than {Limits.Nesting} levels deep at line {at.Line}, column {at.Column}");

    public static UnreadableException TooHigh(Span at) =>
        new($"an expression is chained or nested too deeply at line {at.Line}, column {at.Column}");
}
