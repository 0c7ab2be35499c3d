using DiffPlex;
using DiffPlex.Chunkers;
using Floorwalker.Analysis.Checking.Changes;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>Where each line of a file stood in its older version. Indentation does not count as a change.</summary>
internal sealed class LineMap
{
    /// <summary>The cost of a diff grows with the square of this. Past it, the changed stretch is one edit.</summary>
    private const int MostLinesToDiff = 10_000;

    private readonly string[] _before;
    private readonly string[] _after;
    private readonly (int First, int Last, bool IsUnchanged)[] _origins;
    private readonly Lazy<HashSet<string>> _namesBefore;
    private readonly Lazy<HashSet<string>> _namesAfter;

    public LineMap(string[] before, string[] after)
    {
        _before = before;
        _after = after;
        _namesBefore = new(() => [.. before.SelectMany(CodeLine.Tokens)]);
        _namesAfter = new(() => [.. after.SelectMany(CodeLine.Tokens)]);
        _origins = new (int, int, bool)[after.Length];
        var (old, line) = (0, 0);
        foreach (var (start, removed, added) in Edits().Append((after.Length, 0, 0)))
        {
            for (; line < start; line++)
            {
                old++;
                _origins[line] = (old, old, true);
            }

            Array.Fill(_origins, (old + 1, old + removed, false), line, added);
            (old, line) = (old + removed, line + added);
        }
    }

    /// <summary>A file's lines without their indentation; none when it is missing or cannot be read.</summary>
    public static string[] Lines(ISourceTree tree, string path)
    {
        try
        {
            return tree.Read(path) is { } bytes
                ? TextDecoding.Decode(bytes).Text.Split(["\r\n", "\n", "\r"], StringSplitOptions.TrimEntries)
                : [];
        }
        catch (UnreadableException)
        {
            return [];
        }
    }

    /// <summary>The number that an unchanged line had.</summary>
    public int? Unchanged(int line) => Origin(line) is (var old, _, true) ? old : null;

    /// <summary>Whether a line is part of the edit that took an older line away.</summary>
    public bool Replaces(int line, int old) =>
        Origin(line) is (var first, var last, false) && first <= old && old <= last;

    /// <summary>Whether one name has gone from the file, and another has come.</summary>
    public bool Renames(string old, string name) =>
        !_namesAfter.Value.Contains(old) && !_namesBefore.Value.Contains(name);

    private (int First, int Last, bool IsUnchanged) Origin(int line) => _origins.ElementAtOrDefault(line - 1);

    private IEnumerable<(int Start, int Removed, int Added)> Edits()
    {
        var head = _before.AsSpan().CommonPrefixLength(_after);
        var tail = 0;
        while (head + tail < Math.Min(_before.Length, _after.Length) && _before[^(tail + 1)] == _after[^(tail + 1)])
        {
            tail++;
        }

        var (removed, added) = (_before[head..^tail], _after[head..^tail]);
        if (removed.Length == 0 || added.Length == 0 || removed.Length + added.Length > MostLinesToDiff)
        {
            return [(head, removed.Length, added.Length)];
        }

        // The mark keeps a lone blank line from reading as no line at all.
        return Differ.Instance
            .CreateDiffs(Text(removed), Text(added), ignoreWhiteSpace: false, ignoreCase: false, LineChunker.Instance)
            .DiffBlocks.Select(block => (head + block.InsertStartB, block.DeleteCountA, block.InsertCountB));

        static string Text(string[] lines) => string.Join('\n', lines.Select(line => $">{line}"));
    }
}
