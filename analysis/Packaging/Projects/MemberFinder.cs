using System.IO.Enumeration;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Finds the folder of a path or workspace requirement.</summary>
internal sealed class MemberFinder(ISourceTree tree, Func<string, ManifestFolder> folderAt)
{
    private const int DeepestMember = 6;

    /// <summary>Null when it is not a folder of this tree.</summary>
    public string? FolderOf(Requirement requirement, ManifestFolder from) => requirement.Source switch
    {
        { Kind: SourceKind.Path, Location: { } path } => path.Length == 0 || tree.HasFolder(path) ? path : null,
        { Kind: SourceKind.Workspace } when from.Workspace is { } root => InWorkspace(requirement.Key, root),
        _ => null,
    };

    /// <summary>
    /// A member's folder is usually named after it, so trying those first spares reading every manifest.
    /// </summary>
    private string? InWorkspace(string key, ManifestFolder root) =>
        ManifestFolder.WorkspaceOf(root.Manifests)["members"].Strings
            .Select(pattern => TreePath.Resolve(root.Path, pattern))
            .OfType<string>()
            .SelectMany(pattern => Expand("", pattern.Split('/', StringSplitOptions.RemoveEmptyEntries), 0))
            .Append(root.Path)
            .OrderBy(folder => !key.EndsWith(PackageName.Normalize(TreePath.Name(folder)), StringComparison.Ordinal))
            .FirstOrDefault(
                folder => folderAt(folder).Manifests.Name is { } name && PackageName.Normalize(name) == key);

    private IEnumerable<string> Expand(string folder, string[] pattern, int wild) => pattern switch
    {
        [] => [folder],
        _ when wild > DeepestMember => [],
        ["**", .. var rest] =>
            Expand(folder, rest, wild + 1)
                .Concat(Children(folder, "*").SelectMany(child => Expand(child, pattern, wild + 1))),
        [var name, .. var rest] => Children(folder, name).SelectMany(child => Expand(child, rest, wild)),
    };

    private IEnumerable<string> Children(string folder, string pattern) => tree.List(folder)
        .Where(entry => entry.Value.IsFolder && (entry.Key is not ['.', ..] || entry.Key == pattern)
            && FileSystemName.MatchesSimpleExpression(pattern, entry.Key, ignoreCase: false))
        .Select(entry => TreePath.Join(folder, entry.Key))
        .Order(StringComparer.Ordinal);
}
