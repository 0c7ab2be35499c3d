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
    private readonly LineOrigin[] _origins;
    private readonly Lazy<HashSet<string>> _namesBefore;
    private readonly Lazy<HashSet<string>> _namesAfter;

    public LineMap(string[] before, string[] after)
    {
        _before = before;
        _after = after;
        _namesBefore = new(() => [.. before.SelectMany(CodeLine.Tokens)]);
        _namesAfter = new(() => [.. after.SelectMany(CodeLine.Tokens)]);
        _origins = new LineOrigin[after.Length];

        var oldLines = 0;
        var line = 0;
        var endOfFile = new LineEdit(after.Length, Removed: 0, Added: 0);
        foreach (var edit in Edits().Append(endOfFile))
        {
            for (; line < edit.Start; line++)
            {
                oldLines++;
                _origins[line] = new LineOrigin(oldLines, oldLines, IsUnchanged: true);
            }

            var replaced = new LineOrigin(oldLines + 1, oldLines + edit.Removed, IsUnchanged: false);
            Array.Fill(_origins, replaced, line, edit.Added);
            oldLines += edit.Removed;
            line += edit.Added;
        }
    }

    /// <summary>A file's lines without their indentation; none when it is missing or cannot be read.</summary>
    public static string[] Lines(ISourceTree tree, string path)
    {
        try
        {
            if (tree.Read(path) is not { } bytes)
            {
                return [];
            }

            var text = TextDecoding.Decode(bytes).Text;
            return text.Split(["\r\n", "\n", "\r"], StringSplitOptions.TrimEntries);
        }
        catch (UnreadableException)
        {
            return [];
        }
    }

    /// <summary>The number that an unchanged line had.</summary>
    public int? Unchanged(int line)
    {
        var origin = OriginOf(line);
        return origin.IsUnchanged ? origin.First : null;
    }

    /// <summary>Whether a line is part of the edit that took an older line away.</summary>
    public bool Replaces(int line, int old)
    {
        var origin = OriginOf(line);
        return !origin.IsUnchanged && origin.First <= old && old <= origin.Last;
    }

    /// <summary>Whether one name has gone from the file, and another has come.</summary>
    public bool Renames(string old, string name) =>
        !_namesAfter.Value.Contains(old) && !_namesBefore.Value.Contains(name);

    /// <summary>The mark keeps a lone blank line from reading as no line at all.</summary>
    private static string ForDiff(string[] lines) => string.Join('\n', lines.Select(line => $">{line}"));

    private LineOrigin OriginOf(int line) => _origins.ElementAtOrDefault(line - 1);

    private IEnumerable<LineEdit> Edits()
    {
        var prefix = _before.AsSpan().CommonPrefixLength(_after);
        var suffix = CommonSuffixLength(prefix);
        var removed = _before[prefix..^suffix];
        var added = _after[prefix..^suffix];
        if (removed.Length == 0 || added.Length == 0 || removed.Length + added.Length > MostLinesToDiff)
        {
            return [new LineEdit(prefix, removed.Length, added.Length)];
        }

        var diff = Differ.Instance.CreateDiffs(
            ForDiff(removed), ForDiff(added), ignoreWhiteSpace: false, ignoreCase: false, LineChunker.Instance);
        return diff.DiffBlocks.Select(
            block => new LineEdit(prefix + block.InsertStartB, block.DeleteCountA, block.InsertCountB));
    }

    private int CommonSuffixLength(int prefix)
    {
        var longest = Math.Min(_before.Length, _after.Length) - prefix;
        var length = 0;
        while (length < longest && _before[^(length + 1)] == _after[^(length + 1)])
        {
            length++;
        }

        return length;
    }

    /// <summary>The older lines that a line is, or that its edit replaced.</summary>
    private readonly record struct LineOrigin(int First, int Last, bool IsUnchanged);

    /// <param name="Start">The index of its first line in the newer version.</param>
    private readonly record struct LineEdit(int Start, int Removed, int Added);
}
