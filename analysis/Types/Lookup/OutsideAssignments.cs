using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>Finds an attribute that is set from outside its class or module: <c>report.sections = []</c>.</summary>
internal static class OutsideAssignments
{
    /// <summary>A folder with more modules than this is not searched.</summary>
    private const int MostNeighbours = 150;

    /// <summary>Whether a module, or a package above it, assigns an attribute of this name on something.</summary>
    public static bool InModuleOrAbove(Module? module, string name)
    {
        for (; module is not null; module = module.Parent)
        {
            if (module.Summary?.Patches.Contains(name) == true)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Whether a module in the same folder does. This reads each file there.</summary>
    public static bool Beside(Module module, string name)
    {
        var files = module.Files!;
        string[] folders = [files.Folder, TreePath.Parent(files.Stem)];
        return folders.Distinct()
            .Where(folder => folder.Length > 0)
            .Any(folder => InFolder(folder, name, module));
    }

    private static bool InFolder(string folder, string name, Module near)
    {
        var tree = near.Source.Files!;
        var paths = tree.List(folder).Keys
            .Where(entry => entry.EndsWith(".py", StringComparison.Ordinal))
            .Select(entry => TreePath.Join(folder, entry))
            .ToList();
        if (paths.Count > MostNeighbours)
        {
            return false;
        }

        var summaries = near.Environment.Environments.Summaries;
        return paths
            .Where(path => MayAssign(tree, path, name))
            .Any(path => summaries.Summary(near.Source, path)?.Patches.Contains(name) == true);
    }

    /// <summary>Searches a file's text for an assignment or a <c>setattr</c>, to spare parsing it.</summary>
    private static bool MayAssign(ISourceTree tree, string path, string name)
    {
        string[] spellings = [$".{name} =", $"\"{name}\",", $"'{name}',"];
        try
        {
            var source = tree.Read(path) ?? [];
            return spellings
                .Select(Encoding.UTF8.GetBytes)
                .Any(spelling => source.AsSpan().IndexOf(spelling) >= 0);
        }
        catch (UnreadableException)
        {
            return false;
        }
    }
}
