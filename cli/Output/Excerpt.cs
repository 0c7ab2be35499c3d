using Floorwalker.Analysis.Rules;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Output;

/// <summary>A finding's line in three parts, cut to a width around the use.</summary>
internal sealed record Excerpt(string Before, string Use, string After)
{
    private const string Cut = "...";

    /// <summary>How many characters are kept for each column before the exact cut. Some take no column.</summary>
    private const int CharactersPerColumn = 4;

    public static Excerpt Of(Finding finding, int width)
    {
        var line = finding.SourceLine.TrimEnd();
        var span = finding.Span;
        var start = Math.Clamp(span.Column - 1, 0, line.Length);
        var end = span.EndLine == span.Line ? Math.Clamp(span.EndColumn - 1, start, line.Length) : line.Length;

        // Cutting roughly first keeps the cost of a generated line of megabytes down.
        var reach = CharactersPerColumn * width;
        var before = TerminalText.Sanitize(line[Math.Max(0, start - reach)..start]);
        var use = TerminalText.Sanitize(line[start..Math.Min(end, start + reach)]);
        var after = TerminalText.Sanitize(line[end..Math.Min(line.Length, end + reach)]);
        if (DisplayWidth.Of(before + use + after) <= width)
        {
            return new Excerpt(before, use, after);
        }

        return Shortened(before.TrimStart(), use, after, width);
    }

    /// <summary>The use keeps its room. Each side gets half of the rest, and whatever the other leaves.</summary>
    private static Excerpt Shortened(string before, string use, string after, int width)
    {
        var widestUse = Math.Max(1, width - (2 * Cut.Length));
        use = DisplayWidth.Start(use, widestUse);
        var room = width - DisplayWidth.Of(use);

        var left = Math.Max(room / 2, room - DisplayWidth.Of(after));
        if (DisplayWidth.Of(before) > left)
        {
            before = Cut + DisplayWidth.End(before, left - Cut.Length);
        }

        var right = room - DisplayWidth.Of(before);
        if (DisplayWidth.Of(after) > right)
        {
            after = DisplayWidth.Start(after, right - Cut.Length) + Cut;
        }

        return new Excerpt(before, use, after);
    }
}
