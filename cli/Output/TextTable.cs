using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Output;

internal static class TextTable
{
    private const int Gap = 2;

    /// <summary>Aligns the columns. The last one wraps, and in a narrow terminal goes under the others.</summary>
    public static void Write(TerminalWriter writer, string[] headings, IEnumerable<StyledText[]> body)
    {
        var header = Array.ConvertAll(headings, heading => new StyledText(heading, TextStyle.Strong));
        List<StyledText[]> rows = [header, .. body];
        var widths = Enumerable.Range(0, headings.Length - 1)
            .Select(column => rows.Max(row => DisplayWidth.Of(row[column].Text)) + Gap)
            .ToList();
        var lastColumnStart = widths.Sum();
        var isNarrow = lastColumnStart * 2 > writer.Width;
        foreach (var row in rows)
        {
            var hasLastCell = row[^1].Text.Length > 0;
            if (hasLastCell && !isNarrow)
            {
                writer.Wrap(lastColumnStart, Padded(row, widths));
                continue;
            }

            writer.Line(Padded(row[..^1], widths));
            if (hasLastCell && row != header)
            {
                writer.Wrap(Gap, new string(' ', Gap), row[^1]);
            }
        }
    }

    private static IEnumerable<StyledText> Padded(StyledText[] cells, List<int> widths)
    {
        foreach (var (column, cell) in cells[..^1].Index())
        {
            var padding = widths[column] - DisplayWidth.Of(cell.Text);
            yield return cell with { Text = cell.Text + new string(' ', padding) };
        }

        yield return cells[^1];
    }
}
