using Floorwalker.Analysis.Sources;
using Floorwalker.Review.GitHub.Models;

namespace Floorwalker.Review.Commits;

/// <summary>Nests the flat list of paths that GitHub gives for a tree.</summary>
internal sealed class FolderBuilder
{
    private readonly Dictionary<string, Dictionary<string, GitEntry>> _folders = new() { [""] = [] };

    private FolderBuilder()
    {
    }

    /// <param name="isRecursive">The items include what the folders among them hold.</param>
    public static GitEntry Build(string sha, List<TreeItem> items, bool isRecursive)
    {
        var builder = new FolderBuilder();
        foreach (var item in items)
        {
            builder.Add(item, isRecursive);
        }

        return new GitEntry(GitEntryKind.Folder, sha, items.Sum(item => item.Size ?? 0), builder._folders[""]);
    }

    // The third type, a submodule, is another repository's commit, which is not read.
    private void Add(TreeItem item, bool isRecursive)
    {
        if (item.Type == "tree")
        {
            var children = isRecursive ? ChildrenOf(item.Path) : null;
            Put(item.Path, new GitEntry(GitEntryKind.Folder, item.Sha, Children: children));
        }
        else if (item.Type == "blob")
        {
            var kind = item.Mode == GitEntry.LinkMode ? GitEntryKind.Link : GitEntryKind.File;
            var isExecutable = item.Mode == GitEntry.ExecutableMode;
            Put(item.Path, new GitEntry(kind, item.Sha, item.Size ?? 0) { IsExecutable = isExecutable });
        }
    }

    private void Put(string path, GitEntry entry) => ChildrenOf(TreePath.Parent(path))[TreePath.Name(path)] = entry;

    private Dictionary<string, GitEntry> ChildrenOf(string folder)
    {
        if (_folders.TryGetValue(folder, out var known))
        {
            return known;
        }

        var children = new Dictionary<string, GitEntry>();
        _folders[folder] = children;
        Put(folder, new GitEntry(GitEntryKind.Folder, "", Children: children));
        return children;
    }
}
