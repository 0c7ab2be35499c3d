namespace Floorwalker.Cli.Terminal;

internal static class WordWrap
{
    /// <param name="indent">For every line but the first.</param>
    public static IEnumerable<List<StyledText>> Lines(IEnumerable<StyledText> pieces, int width, int indent)
    {
        var line = new List<StyledText>();
        var used = 0;
        foreach (var (spacesBefore, word) in Words(pieces))
        {
            var gap = spacesBefore;
            var length = word.Sum(piece => DisplayWidth.Of(piece.Text));
            if (used > indent && used + gap + length > width)
            {
                yield return line;
                line = [];
                used = 0;
                gap = indent;
            }

            line.Add(new string(' ', gap));
            line.AddRange(word);
            used += gap + length;
        }

        yield return line;
    }

    /// <summary>Each word, which may be in several styles, with the number of spaces before it.</summary>
    private static IEnumerable<(int Gap, List<StyledText> Word)> Words(IEnumerable<StyledText> pieces)
    {
        var gap = 0;
        var word = new List<StyledText>();
        foreach (var piece in pieces)
        {
            foreach (var (index, part) in piece.Text.Split(' ').Index())
            {
                var followsSpace = index > 0;
                if (followsSpace && word.Count > 0)
                {
                    yield return (gap, word);
                    gap = 0;
                    word = [];
                }

                if (followsSpace)
                {
                    gap++;
                }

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
