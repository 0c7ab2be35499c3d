using System.IO.Enumeration;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Finds the folder of a path or workspace requirement.</summary>
internal sealed class MemberFinder(ISourceTree tree, Func<string, ManifestFolder> folderAt)
{
    /// <summary>How many folders deep the <c>**</c> of a pattern reach, so that they never walk a whole tree.</summary>
    private const int WildcardBudget = 6;

    /// <summary>Null when it is not a folder of this tree.</summary>
    public string? FolderOf(Requirement requirement, ManifestFolder from)
    {
        if (requirement.Source is { Kind: SourceKind.Path, Location: { } path })
        {
            return path.Length == 0 || tree.HasFolder(path) ? path : null;
        }

        if (requirement.Source.Kind == SourceKind.Workspace && from.Workspace is { } root)
        {
            return InWorkspace(requirement.Key, root);
        }

        return null;
    }

    private static bool IsNamedAfter(string folder, string key) =>
        key.EndsWith(PackageName.Normalize(TreePath.Name(folder)), StringComparison.Ordinal);

    /// <summary>As in a shell, a wildcard does not match a hidden name.</summary>
    private static bool Matches(string pattern, string name)
    {
        if (name.StartsWith('.'))
        {
            return name == pattern;
        }

        return FileSystemName.MatchesSimpleExpression(pattern, name, ignoreCase: false);
    }

    private string? InWorkspace(string key, ManifestFolder root)
    {
        var patterns = root.WorkspaceTable["members"].Strings
            .Select(pattern => TreePath.Resolve(root.Path, pattern))
            .OfType<string>();

        // A member's folder is usually named after it, so trying those first spares reading every manifest.
        return patterns.SelectMany(Expand)
            .Append(root.Path)
            .OrderByDescending(folder => IsNamedAfter(folder, key))
            .FirstOrDefault(folder => folderAt(folder).Manifests.Key == key);
    }

    private IEnumerable<string> Expand(string pattern)
    {
        var parts = pattern.Split('/', StringSplitOptions.RemoveEmptyEntries);
        return Expand(folder: "", parts, WildcardBudget);
    }

    private IEnumerable<string> Expand(string folder, string[] pattern, int budget)
    {
        if (pattern is not [var first, .. var rest])
        {
            return [folder];
        }

        if (budget < 0)
        {
            return [];
        }

        if (first != "**")
        {
            return Children(folder, first).SelectMany(child => Expand(child, rest, budget));
        }

        var here = Expand(folder, rest, budget - 1);
        var deeper = Children(folder, "*").SelectMany(child => Expand(child, pattern, budget - 1));
        return here.Concat(deeper);
    }

    private IEnumerable<string> Children(string folder, string pattern) => tree.List(folder)
        .Where(entry => entry.Value.IsFolder && Matches(pattern, entry.Key))
        .Select(entry => TreePath.Join(folder, entry.Key))
        .Order(StringComparer.Ordinal);
}
