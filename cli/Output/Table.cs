using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Output;

internal static class Table
{
    private const int Gap = 2;

    /// <summary>Aligns the columns. The last one wraps, and in a narrow terminal goes under the others.</summary>
    public static void Write(Page page, string[] headings, IEnumerable<Piece[]> body)
    {
        List<Piece[]> rows = [[.. headings.Select(heading => new Piece(heading, Ink.Strong))], .. body];
        var widths = Enumerable.Range(0, headings.Length - 1)
            .Select(column => rows.Max(row => Cells.Width(row[column].Text)) + Gap)
            .ToList();
        var isNarrow = widths.Sum() * 2 > page.Width;
        foreach (var (i, row) in rows.Index())
        {
            if (!isNarrow && row[^1].Text.Length > 0)
            {
                page.Wrap(widths.Sum(), Padded(row));
                continue;
            }

            page.Line(Padded(row[..^1]));
            if (i > 0 && row[^1].Text.Length > 0)
            {
                page.Wrap(Gap, new string(' ', Gap), row[^1]);
            }
        }

        IEnumerable<Piece> Padded(Piece[] cells) => cells.Select((cell, column) => column == cells.Length - 1
            ? cell
            : cell with { Text = cell.Text + new string(' ', widths[column] - Cells.Width(cell.Text)) });
    }
}
