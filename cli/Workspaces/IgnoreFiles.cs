using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Workspaces;

/// <summary>A tree's <c>.gitignore</c> files and <c>.git/info/exclude</c>, read without git.</summary>
internal sealed class IgnoreFiles(ISourceTree tree)
{
    private readonly Dictionary<string, List<(int Start, IgnorePattern Pattern)>> _byFolder = [];

    public bool Ignore(string path, bool isFolder) => PatternsIn(TreePath.Parent(path))
        .FindLast(entry => entry.Pattern.Matches(path.AsSpan(entry.Start), isFolder)).Pattern is { IsNegated: false };

    /// <summary>
    /// Those that hold in a folder, the strongest last, each with the length of its own folder's path.
    /// </summary>
    private List<(int Start, IgnorePattern Pattern)> PatternsIn(string folder)
    {
        if (_byFolder.TryGetValue(folder, out var patterns))
        {
            return patterns;
        }

        patterns = folder.Length == 0 ? [.. Read(".git/info/exclude", 0)] : PatternsIn(TreePath.Parent(folder));

        // The patterns above do not count in another repository, nor in an ignored folder that was asked for by name.
        if (folder.Length > 0 && StartsAfresh(folder))
        {
            patterns = [];
        }

        var own = TreePath.Join(folder, ".gitignore");
        return _byFolder[folder] = tree.HasFile(own)
            ? [.. patterns, .. Read(own, folder.Length == 0 ? 0 : folder.Length + 1)]
            : patterns;
    }

    private bool StartsAfresh(string folder) =>
        tree.List(folder).ContainsKey(".git") || Ignore(folder, isFolder: true);

    private IEnumerable<(int, IgnorePattern)> Read(string path, int start)
    {
        try
        {
            return Encoding.UTF8.GetString(tree.Read(path) ?? []).TrimStart('\uFEFF').Split(["\r\n", "\n"], default)
                .Select(IgnorePattern.Parse).OfType<IgnorePattern>().Select(pattern => (start, pattern));
        }
        catch (UnreadableException)
        {
            // As in git. The result is only that more is checked.
            return [];
        }
    }
}
