using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>The Python files of a tree that are the project's own, and that its settings do not exclude.</summary>
public sealed class SourceFiles(ISourceTree tree, Settings settings)
{
    /// <summary>A further test of a path, told whether it is a folder; true leaves it out.</summary>
    public Func<string, bool, bool> Skips { get; init; } = (_, _) => false;

    /// <summary>The folder itself is taken as wanted, whatever it is.</summary>
    public IEnumerable<string> Under(string folder)
    {
        var pending = new Stack<string>([folder]);
        while (pending.TryPop(out var next))
        {
            foreach (var (path, isFolder) in In(next))
            {
                if (isFolder)
                {
                    pending.Push(path);
                }
                else
                {
                    yield return path;
                }
            }
        }
    }

    /// <summary>Whether a file that is known to have changed is one of them.</summary>
    public bool Includes(string path) => TreePath.IsCheckable(path) && !settings.Excludes(path) && !IsInForeign(path);

    /// <summary>The files, and the folders that may hold more, that stand directly in a folder.</summary>
    internal IEnumerable<(string Path, bool IsFolder)> In(string folder)
    {
        foreach (var (name, entry) in tree.List(folder))
        {
            if (!entry.IsFolder && !TreePath.IsCheckable(name))
            {
                continue;
            }

            var path = TreePath.Join(folder, name);
            if (settings.Excludes(path) || Skips(path, entry.IsFolder))
            {
                continue;
            }

            if (!entry.IsFolder || !ForeignFolders.Include(tree, path))
            {
                yield return (path, entry.IsFolder);
            }
        }
    }

    /// <summary>Whether a path lies in an environment, or in the folder of a tool.</summary>
    internal bool IsInForeign(string path) => ForeignFolders.Hold(tree, path);
}
