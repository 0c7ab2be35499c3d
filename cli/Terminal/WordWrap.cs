namespace Floorwalker.Cli.Terminal;

internal static class WordWrap
{
    /// <param name="indent">For every line but the first.</param>
    public static IEnumerable<List<Piece>> Lines(IEnumerable<Piece> pieces, int width, int indent)
    {
        var (line, used) = (new List<Piece>(), 0);
        foreach (var (gap, word) in Words(pieces))
        {
            var length = word.Sum(piece => Cells.Width(piece.Text));
            if (used > indent && used + gap + length > width)
            {
                yield return line;
                (line, used) = ([new string(' ', indent), .. word], indent + length);
            }
            else
            {
                line.AddRange([new string(' ', gap), .. word]);
                used += gap + length;
            }
        }

        yield return line;
    }

    /// <summary>Each word, which may be in several inks, with the number of spaces before it.</summary>
    private static IEnumerable<(int Gap, List<Piece> Word)> Words(IEnumerable<Piece> pieces)
    {
        var (gap, word) = (0, new List<Piece>());
        foreach (var piece in pieces)
        {
            foreach (var (i, part) in piece.Text.Split(' ').Index())
            {
                if (i > 0 && word.Count > 0)
                {
                    yield return (gap, word);
                    (gap, word) = (0, []);
                }

                gap += i > 0 ? 1 : 0;
                if (part.Length > 0)
                {
                    word.Add(piece with { Text = part });
                }
            }
        }

        if (word.Count > 0)
        {
            yield return (gap, word);
        }
    }
}
