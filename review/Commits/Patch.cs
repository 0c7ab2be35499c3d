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
            if (Header().Match(line) is { Success: true } header)
            {
                _hunks.Add(new Hunk(RangeOf(header, "old"), RangeOf(header, "new"), []));
            }
            else if (_hunks is [.., var hunk] && line.Length > 0)
            {
                hunk.Add(line);
            }
        }
    }

    /// <summary>Whether a line of the new file can take a comment: an added one, or one of context.</summary>
    public bool Shows(int line) => _hunks.Exists(hunk => hunk.New.Start <= line && line < hunk.New.End);

    /// <summary>Whether a line of the new file was added or changed.</summary>
    public bool Adds(int line)
    {
        var hunk = _hunks.Find(hunk => hunk.New.Start <= line && line < hunk.New.End);
        var text = hunk?.Lines.Where(text => !text.StartsWith('-')).ElementAtOrDefault(line - hunk.New.Start);
        return text?.StartsWith('+') == true;
    }

    /// <summary>The new file, given the old one.</summary>
    public string Apply(string old) => Replace(old, _hunks.Select(hunk => (hunk.Old, hunk.Without('-'))));

    /// <summary>The old file, given the new one.</summary>
    public string Revert(string current) => Replace(current, _hunks.Select(hunk => (hunk.New, hunk.Without('+'))));

    private static HunkRange RangeOf(Match header, string side)
    {
        var start = int.Parse(header.Groups[side].Value, CultureInfo.InvariantCulture);
        var written = header.Groups[side + "Count"];
        var count = written.Success ? int.Parse(written.Value, CultureInfo.InvariantCulture) : 1;

        // An empty range names the line before it.
        return count == 0 ? new HunkRange(start + 1, start + 1) : new HunkRange(start, start + count);
    }

    private static string Replace(string text, IEnumerable<(HunkRange Range, string Lines)> replacements)
    {
        var result = new StringBuilder(text.Length);
        var offset = 0;
        var line = 1;
        foreach (var (range, lines) in replacements)
        {
            var start = SkipLines(text, offset, range.Start - line);
            result.Append(text, offset, start - offset).Append(lines);
            offset = SkipLines(text, start, range.End - range.Start);
            line = range.End;
        }

        return result.Append(text, offset, text.Length - offset).ToString();
    }

    private static int SkipLines(string text, int offset, int count)
    {
        for (var skipped = 0; skipped < count; skipped++)
        {
            var end = text.IndexOf('\n', offset);
            if (end < 0)
            {
                return text.Length;
            }

            offset = end + 1;
        }

        return offset;
    }

    [GeneratedRegex(
        @"^@@ -(?<old>[0-9]{1,9})(,(?<oldCount>[0-9]{1,9}))? \+(?<new>[0-9]{1,9})(,(?<newCount>[0-9]{1,9}))? @@")]
    private static partial Regex Header();

    /// <param name="End">The line after the last.</param>
    private readonly record struct HunkRange(int Start, int End);

    /// <param name="Lines">Each begins with its mark.</param>
    private sealed record Hunk(HunkRange Old, HunkRange New, List<string> Lines)
    {
        public void Add(string line)
        {
            if (!line.StartsWith('\\'))
            {
                Lines.Add(line + "\n");
            }
            else if (Lines.Count > 0)
            {
                // "\ No newline at end of file"
                Lines[^1] = Lines[^1].TrimEnd('\n');
            }
        }

        public string Without(char mark) =>
            string.Concat(Lines.Where(line => !line.StartsWith(mark)).Select(line => line[1..]));
    }
}
