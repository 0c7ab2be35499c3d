using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>Finds an attribute that is set from outside its class or module: <c>report.sections = []</c>.</summary>
internal static class OutsideAssignments
{
    /// <summary>The modules of one folder that are searched.</summary>
    private const int NeighbourBudget = 150;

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

    /// <summary>Why a module in the same folder may do so; null when none does. This reads each file there.</summary>
    public static UnknownReason? Beside(Module module, string name)
    {
        var files = module.Files!;
        string[] folders = [files.Folder, TreePath.Parent(files.Stem)];
        return folders.Distinct()
            .Where(folder => folder.Length > 0)
            .Select(folder => InFolder(folder, name, module))
            .FirstOrDefault(reason => reason is not null);
    }

    private static UnknownReason? InFolder(string folder, string name, Module near)
    {
        var tree = near.Source.Files!;
        var paths = tree.List(folder).Keys
            .Where(entry => entry.EndsWith(".py", StringComparison.Ordinal))
            .Select(entry => TreePath.Join(folder, entry))
            .ToList();
        if (paths.Count > NeighbourBudget)
        {
            return UnknownReason.BudgetExhausted;
        }

        var summaries = near.Environment.Environments.Summaries;
        var isAssigned = paths
            .Where(path => MayAssign(tree, path, name))
            .Any(path => summaries.Summary(near.Source, path)?.Patches.Contains(name) == true);
        return isAssigned ? UnknownReason.WrittenAtRunTime : null;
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
