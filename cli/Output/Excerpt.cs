using Floorwalker.Analysis.Rules;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Output;

/// <summary>A finding's line in three parts, cut to a width around the use.</summary>
internal sealed record Excerpt(string Before, string Use, string After)
{
    private const string Cut = "...";

    public static Excerpt Of(Finding finding, int width)
    {
        var (line, span) = (finding.SourceLine.TrimEnd(), finding.Span);
        var start = Math.Clamp(span.Column - 1, 0, line.Length);
        var end = span.EndLine == span.Line ? Math.Clamp(span.EndColumn - 1, start, line.Length) : line.Length;

        // Cutting roughly first keeps the cost of a generated line of megabytes down.
        var reach = 4 * width;
        var before = Cells.Harmless(line[Math.Max(0, start - reach)..start]);
        var use = Cells.Harmless(line[start..Math.Min(end, start + reach)]);
        var after = Cells.Harmless(line[end..Math.Min(line.Length, end + reach)]);
        if (Cells.Width(before + use + after) <= width)
        {
            return new(before, use, after);
        }

        before = before.TrimStart();
        use = Cells.Start(use, Math.Max(1, width - (2 * Cut.Length)));
        var room = width - Cells.Width(use);
        var left = Math.Max(room / 2, room - Cells.Width(after));
        before = Cells.Width(before) <= left ? before : Cut + Cells.End(before, left - Cut.Length);
        var right = room - Cells.Width(before);
        return new(before, use, Cells.Width(after) <= right ? after : Cells.Start(after, right - Cut.Length) + Cut);
    }
}
