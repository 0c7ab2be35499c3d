using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Git;

/// <summary>The folders of a commit in which nothing has changed. Git is asked at the first question.</summary>
/// <param name="changedPaths">All that differs from the commit, untracked files and clones too.</param>
internal sealed class UnchangedFolders(string repository, string commit, IEnumerable<string> changedPaths)
{
    private readonly Lazy<Dictionary<string, string>> _ids = new(() => ReadIds(repository, commit, changedPaths));

    /// <summary>The id of a folder's tree; null when something below it has changed, or git does not know it.</summary>
    public string? IdOf(string folder) => _ids.Value.GetValueOrDefault(folder);

    private static Dictionary<string, string> ReadIds(string repository, string commit, IEnumerable<string> changed)
    {
        using var git = new GitProcess(repository, "ls-tree", "-r", "-d", "-z", commit);
        var ids = new Dictionary<string, string>();

        // Each record is "mode type id", a tab and a path.
        foreach (var record in git.Finish().Split('\0'))
        {
            if (record.Split('\t', 2) is [var entry, var path] && entry.Split(' ') is [_, "tree", var id])
            {
                ids[path] = id;
            }
        }

        foreach (var path in changed)
        {
            for (var folder = path; folder.Length > 0; folder = TreePath.Parent(folder))
            {
                ids.Remove(folder);
            }
        }

        return ids;
    }
}
