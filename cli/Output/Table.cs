using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Output;

internal static class Table
{
    private const int Gap = 2;

    /// <summary>Aligns the columns. The last one wraps, and in a narrow terminal goes under the others.</summary>
    public static void Write(Page page, string[] headings, IEnumerable<Piece[]> body)
    {
        List<Piece[]> rows = [[.. headings.Select(heading => new Piece(heading, Ink.Strong))], .. body];
        var widths = Enumerable.Range(0, rows[0].Length - 1)
            .Select(column => rows.Max(row => Cells.Width(row[column].Text)) + Gap)
            .ToList();
        var indent = widths.Sum() * 2 > page.Width ? Gap : widths.Sum();
        foreach (var row in rows)
        {
            var count = Array.FindLastIndex(row, cell => cell.Text.Length > 0) + 1;
            page.Wrap(indent, row.Take(count).Select((cell, column) => column == count - 1
                ? cell
                : cell with { Text = cell.Text + new string(' ', widths[column] - Cells.Width(cell.Text)) }));
        }
    }
}
