using System.Text.RegularExpressions;
using DiffPlex;
using DiffPlex.Chunkers;

namespace Floorwalker.Testing.GitHub;

/// <summary>One file of a diff, as GitHub lists it.</summary>
internal sealed partial record FileDiff(string Path, string? OldPath, Blob? Old, Blob? New)
{
    private const int Context = 3;
    private const int LongestPatch = 2000;

    private readonly Lazy<List<List<Row>>> _hunks = new(() => HunksOf(Old?.Text ?? "", New?.Text ?? ""));

    /// <summary>Absent for a binary file, a very large diff and a pure rename.</summary>
    private bool HasPatch => New?.Bytes.Contains((byte)0) != true
        && _hunks.Value.Sum(hunk => hunk.Count) is > 0 and <= LongestPatch;

    public static List<FileDiff> Between(Commit from, Commit to)
    {
        var gone = from.Files.Where(file => !to.Files.ContainsKey(file.Key)).ToList();
        var diffs = new List<FileDiff>();
        foreach (var (path, blob) in to.Files)
        {
            var old = from.Files.GetValueOrDefault(path);
            if (old is null && gone.FindIndex(file => Resembles(file.Value, blob)) is >= 0 and var index)
            {
                diffs.Add(new FileDiff(path, gone[index].Key, gone[index].Value, blob));
                gone.RemoveAt(index);
            }
            else if (old?.Sha != blob.Sha)
            {
                diffs.Add(new FileDiff(path, null, old, blob));
            }
        }

        diffs.AddRange(gone.Select(file => new FileDiff(file.Key, null, file.Value, null)));
        return [.. diffs.OrderBy(diff => diff.Path, StringComparer.Ordinal)];
    }

    public bool Shows(int line) =>
        HasPatch && _hunks.Value.SelectMany(hunk => hunk).Any(row => row.Mark != '-' && row.NewLine == line);

    public object ToJson() => new
    {
        sha = (New ?? Old)!.Sha,
        filename = Path,
        previous_filename = OldPath,
        status = this switch
        {
            { OldPath: not null } => "renamed",
            { Old: null } => "added",
            { New: null } => "removed",
            _ => "modified",
        },
        patch = HasPatch ? string.Concat(_hunks.Value.Select(Print))[..^1] : null,
    };

    private static bool Resembles(Blob old, Blob blob)
    {
        var lines = old.Text.Split('\n', StringSplitOptions.RemoveEmptyEntries).ToHashSet();
        return old.Sha == blob.Sha || blob.Text.Split('\n').Distinct().Count(lines.Contains) * 2 > lines.Count;
    }

    private static string Print(List<Row> hunk)
    {
        var (old, added) = (hunk.Count(row => row.Mark != '+'), hunk.Count(row => row.Mark != '-'));
        var header = $"@@ -{Range(hunk[0].OldLine, old)} +{Range(hunk[0].NewLine, added)} @@\n";
        return header + string.Concat(hunk.Select(row =>
            row.Mark + row.Text + (row.Text.EndsWith('\n') ? "" : "\n\\ No newline at end of file\n")));

        static string Range(int start, int count) => count switch
        {
            0 => $"{start - 1},0",
            1 => $"{start}",
            _ => $"{start},{count}",
        };
    }

    private static List<List<Row>> HunksOf(string before, string after)
    {
        var rows = RowsOf(before, after);
        var hunks = new List<List<Row>>();
        var previous = -2;
        var shown = Enumerable.Range(0, rows.Count).Where(index => rows[index].Mark != ' ')
            .SelectMany(index => Enumerable.Range(index - Context, (2 * Context) + 1));
        foreach (var index in shown.Where(index => index >= 0 && index < rows.Count).Distinct())
        {
            if (index != previous + 1)
            {
                hunks.Add([]);
            }

            hunks[^1].Add(rows[index]);
            previous = index;
        }

        return hunks;
    }

    private static List<Row> RowsOf(string before, string after)
    {
        var lines = new CustomFunctionChunker(text => [.. Line().Matches(text).Select(match => match.Value)]);
        var diff = Differ.Instance.CreateDiffs(before, after, ignoreWhiteSpace: false, ignoreCase: false, lines);
        var rows = new List<Row>();
        var (old, added) = (0, 0);
        foreach (var block in diff.DiffBlocks)
        {
            Take(' ', block.DeleteStartA - old);
            Take('-', block.DeleteCountA);
            Take('+', block.InsertCountB);
        }

        Take(' ', diff.PiecesOld.Count - old);
        return rows;

        void Take(char mark, int count)
        {
            for (var taken = 0; taken < count; taken++)
            {
                rows.Add(new Row(mark, mark == '+' ? diff.PiecesNew[added] : diff.PiecesOld[old], old + 1, added + 1));
                old += mark == '+' ? 0 : 1;
                added += mark == '-' ? 0 : 1;
            }
        }
    }

    [GeneratedRegex(@"[^\n]*\n|[^\n]+")]
    private static partial Regex Line();

    private sealed record Row(char Mark, string Text, int OldLine, int NewLine);
}
