using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>A manifest before and after its bounds are raised. Each line keeps its number and its end.</summary>
public sealed record ManifestEdit(string Path, byte[] Before, byte[] After)
{
    /// <summary>The unchanged lines that are shown around a change, as many as git shows.</summary>
    private const int ContextLines = 3;

    /// <summary>
    /// The edit as a unified diff. DiffPlex's own drops carriage returns and a missing last line end, and without
    /// those a patch does not apply.
    /// </summary>
    /// <param name="shownPath">What the diff calls the file.</param>
    public string Diff(string shownPath)
    {
        var before = LinesWithEnds(Before);
        var after = LinesWithEnds(After);
        var diff = new StringBuilder();
        diff.Append($"--- {HeaderName($"a/{shownPath}")}\n");
        diff.Append($"+++ {HeaderName($"b/{shownPath}")}\n");
        foreach (var (start, end) in Hunks(before, after))
        {
            var range = $"{start + 1},{end - start}";
            diff.Append($"@@ -{range} +{range} @@\n");
            AppendHunk(diff, before[start..end], after[start..end]);
        }

        return diff.ToString();
    }

    private static void AppendHunk(StringBuilder diff, List<string> before, List<string> after)
    {
        foreach (var (old, line) in before.Zip(after))
        {
            if (old == line)
            {
                AppendLine(diff, ' ', line);
                continue;
            }

            AppendLine(diff, '-', old);
            AppendLine(diff, '+', line);
        }
    }

    private static void AppendLine(StringBuilder diff, char mark, string line)
    {
        diff.Append(mark).Append(line);
        if (!line.EndsWith('\n'))
        {
            diff.Append("\n\\ No newline at end of file\n");
        }
    }

    /// <summary>The stretches of lines to show: each change with its context, joined where they touch.</summary>
    private static List<(int Start, int End)> Hunks(List<string> before, List<string> after)
    {
        var hunks = new List<(int Start, int End)>();
        foreach (var changed in Enumerable.Range(0, before.Count).Where(line => before[line] != after[line]))
        {
            var start = Math.Max(0, changed - ContextLines);
            var end = Math.Min(before.Count, changed + 1 + ContextLines);
            if (hunks is [.., var last] && start <= last.End)
            {
                hunks[^1] = (last.Start, end);
            }
            else
            {
                hunks.Add((start, end));
            }
        }

        return hunks;
    }

    private static List<string> LinesWithEnds(byte[] bytes)
    {
        var decoded = TextDecoding.Decode(bytes);
        var text = decoded.HasMark ? '\uFEFF' + decoded.Text : decoded.Text;
        var pieces = text.Split('\n');
        var lines = pieces[..^1].Select(piece => piece + "\n").ToList();
        if (pieces[^1].Length > 0)
        {
            lines.Add(pieces[^1]);
        }

        return lines;
    }

    /// <summary>Quotes a name as git does, so that a line end in it cannot start another line of the patch.</summary>
    private static string HeaderName(string name)
    {
        if (!name.Any(NeedsEscape))
        {
            return name;
        }

        return $"\"{string.Concat(name.Select(Escaped))}\"";
    }

    private static bool NeedsEscape(char character) => character is < ' ' or '"' or '\\' or '\x7f';

    private static string Escaped(char character)
    {
        const int Octal = 8;
        if (!NeedsEscape(character))
        {
            return character.ToString();
        }

        return "\\" + Convert.ToString(character, Octal).PadLeft(3, '0');
    }
}
