using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Workspaces;

/// <summary>The submodules and worktrees inside a tree, whose code is another checkout's to answer for.</summary>
internal sealed class NestedCheckouts(DiskTree tree)
{
    private HashSet<string> Submodules => field ??= [.. SubmodulePaths()];

    /// <summary>Both kinds have a <c>.git</c> file. In an exported copy, only <c>.gitmodules</c> tells.</summary>
    public bool Include(string folder) => File.Exists(tree.PathOf($"{folder}/.git")) || Submodules.Contains(folder);

    private IEnumerable<string> SubmodulePaths()
    {
        foreach (var line in ReadGitModules().Split('\n'))
        {
            if (line.Split('=', 2, StringSplitOptions.TrimEntries) is ["path", var path])
            {
                yield return path.Trim('"').TrimEnd('/');
            }
        }
    }

    private string ReadGitModules()
    {
        try
        {
            return Encoding.UTF8.GetString(tree.Read(".gitmodules") ?? []);
        }
        catch (UnreadableException)
        {
            // The result is only that more is checked.
            return "";
        }
    }
}
