using System.Collections.Concurrent;
using System.IO.Hashing;
using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Workspaces;

/// <summary>A tree's <c>.gitignore</c> files and <c>.git/info/exclude</c>, read without git.</summary>
internal sealed class IgnoreFiles(ISourceTree tree)
{
    private readonly ConcurrentDictionary<string, List<AnchoredPattern>> _byFolder = [];
    private readonly ConcurrentDictionary<List<AnchoredPattern>, ulong> _digests = [];

    /// <summary>Whether git ignores a path. The last pattern that matches decides.</summary>
    public bool Ignore(string path, bool isFolder)
    {
        var deciding = PatternsIn(TreePath.Parent(path)).FindLast(pattern => pattern.Matches(path, isFolder));
        return deciding is { Pattern.IsNegated: false };
    }

    /// <summary>A number that changes when the patterns that hold in a folder do.</summary>
    public ulong DigestIn(string folder) => _digests.GetOrAdd(PatternsIn(folder), DigestOf);

    private static ulong DigestOf(List<AnchoredPattern> patterns)
    {
        var lines = patterns.Select(one => $"{one.Folder}\0{one.Line}");
        return XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(string.Join('\n', lines)));
    }

    /// <summary>The patterns that hold in a folder, the strongest last.</summary>
    private List<AnchoredPattern> PatternsIn(string folder)
    {
        if (_byFolder.TryGetValue(folder, out var patterns))
        {
            return patterns;
        }

        patterns = Inherited(folder);
        var own = TreePath.Join(folder, ".gitignore");
        if (tree.HasFile(own))
        {
            patterns = [.. patterns, .. Read(own, folder)];
        }

        _byFolder[folder] = patterns;
        return patterns;
    }

    private List<AnchoredPattern> Inherited(string folder)
    {
        if (folder.Length == 0)
        {
            return [.. Read(".git/info/exclude", folder)];
        }

        // The patterns above do not count in another repository, nor in an ignored folder that was asked for by name.
        var startsAfresh = tree.List(folder).ContainsKey(".git") || Ignore(folder, isFolder: true);
        return startsAfresh ? [] : PatternsIn(TreePath.Parent(folder));
    }

    private IEnumerable<AnchoredPattern> Read(string path, string folder)
    {
        try
        {
            var text = Encoding.UTF8.GetString(tree.Read(path) ?? []).TrimStart('\uFEFF');
            return text.Split(["\r\n", "\n"], StringSplitOptions.None)
                .Select(line => AnchoredPattern.Parse(folder, line))
                .OfType<AnchoredPattern>();
        }
        catch (UnreadableException)
        {
            // As in git. The result is only that more is checked.
            return [];
        }
    }

    /// <summary>A pattern, and the folder that its paths start from.</summary>
    private sealed record AnchoredPattern(string Folder, string Line, IgnorePattern Pattern)
    {
        public static AnchoredPattern? Parse(string folder, string line) =>
            IgnorePattern.Parse(line) is { } pattern ? new AnchoredPattern(folder, line, pattern) : null;

        public bool Matches(string path, bool isFolder) =>
            Pattern.Matches(path.AsSpan(Folder.Length).TrimStart('/'), isFolder);
    }
}
