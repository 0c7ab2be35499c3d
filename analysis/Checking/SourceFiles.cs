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
            foreach (var (name, entry) in tree.List(next))
            {
                if (!entry.IsFolder && !TreePath.IsCheckable(name))
                {
                    continue;
                }

                var path = TreePath.Join(next, name);
                if (settings.Excludes(path) || Skips(path, entry.IsFolder))
                {
                    continue;
                }

                if (!entry.IsFolder)
                {
                    yield return path;
                }
                else if (!ForeignFolders.Include(tree, path))
                {
                    pending.Push(path);
                }
            }
        }
    }

    /// <summary>Whether a file that is known to have changed is one of them.</summary>
    public bool Includes(string path) => TreePath.IsCheckable(path) && !settings.Excludes(path) && !IsInForeign(path);

    /// <summary>Whether a path lies in an environment, or in the folder of a tool.</summary>
    internal bool IsInForeign(string path) => ForeignFolders.Hold(tree, path);
}
