using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace Floorwalker.Review.Commits;

/// <summary>The hunks of one file's unified diff.</summary>
internal sealed partial class Patch
{
    private readonly List<Hunk> _hunks = [];

    public Patch(string text)
    {
        foreach (var line in text.Split('\n'))
        {
            if (Header().Match(line) is { Success: true, Groups: var numbers })
            {
                var start = int.Parse(numbers[1].Value, CultureInfo.InvariantCulture);
                var count = numbers[2].Success ? int.Parse(numbers[2].Value, CultureInfo.InvariantCulture) : 1;

                // An empty range names the line before it.
                _hunks.Add(new Hunk(count == 0 ? start + 1 : start, count, []));
            }
            else if (line.StartsWith('\\') && _hunks is [.., { Lines: [.., var last] lines }])
            {
                // "\ No newline at end of file"
                lines[^1] = last[..^1];
            }
            else if (line.Length > 0 && _hunks is [.., var hunk])
            {
                hunk.Lines.Add(line + "\n");
            }
        }
    }

    /// <summary>The whole of a file that the patch adds.</summary>
    public string AddedText => string.Concat(_hunks.Select(hunk => hunk.Without('-')));

    /// <summary>Whether a line of the new file can take a comment: an added one, or one of context.</summary>
    public bool Shows(int line) => _hunks.Exists(hunk => line >= hunk.Start && line < hunk.Start + hunk.Count);

    /// <summary>The old file, given the new one.</summary>
    public string Revert(string text)
    {
        var old = new StringBuilder(text.Length);
        var (offset, line) = (0, 1);
        foreach (var hunk in _hunks)
        {
            var from = offset;
            AdvanceTo(hunk.Start);
            old.Append(text, from, offset - from).Append(hunk.Without('+'));
            AdvanceTo(hunk.Start + hunk.Count);
        }

        return old.Append(text, offset, text.Length - offset).ToString();

        void AdvanceTo(int target)
        {
            for (; line < target && offset < text.Length; line++)
            {
                offset = text.IndexOf('\n', offset) is >= 0 and var end ? end + 1 : text.Length;
            }
        }
    }

    [GeneratedRegex(@"^@@ -[0-9,]+ \+([0-9]{1,9})(?:,([0-9]{1,9}))? @@")]
    private static partial Regex Header();

    /// <summary>Its range is that of the new file, and each line begins with its mark.</summary>
    private sealed record Hunk(int Start, int Count, List<string> Lines)
    {
        public string Without(char mark) =>
            string.Concat(Lines.Where(line => !line.StartsWith(mark)).Select(line => line[1..]));
    }
}
