using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>The folders whose manifests bear on a file: its project's, and those with lists on the way down.</summary>
internal sealed class Layout
{
    private Layout(ManifestFolder project, string root, IReadOnlyList<Layer> layers) =>
        (Project, Root, Layers) = (project, root, layers);

    /// <summary>The nearest folder with a project's manifest, or else the tree's root.</summary>
    public ManifestFolder Project { get; }

    /// <summary>The innermost folder that is a program of its own.</summary>
    public string Root { get; }

    /// <summary>The project's folder, then those below it.</summary>
    public IReadOnlyList<Layer> Layers { get; }

    /// <summary>The layout of a folder, from that of its parent.</summary>
    public static Layout Of(ManifestFolder folder, Func<Layout> above)
    {
        if (folder.Parent is null || folder.Manifests.IsProject)
        {
            return new(folder, folder.Path, [new(folder, LayerKind.Program)]);
        }

        var outer = above();
        if (folder.Lists.Count == 0 && folder.Manifests is { Requirements: [], Problems: [] })
        {
            return outer;
        }

        var purpose = FileRoles.OfFolder(outer.Relative(folder.Path), outer.Project.Manifests.Name);
        var isInside = folder.IsPackage || outer.Relative(folder.Path) == "src";
        var kind = purpose != FileRole.Package ? LayerKind.Development
            : isInside && outer.Project.Manifests.HasDependencies ? LayerKind.Part
            : LayerKind.Program;
        var root = kind == LayerKind.Program && !folder.IsPackage ? folder.Path : outer.Root;
        return new(outer.Project, root, [.. outer.Layers, new(folder, kind)]);
    }

    public FileRole PurposeOf(string path) => FileRoles.OfFile(Relative(path), Project.Manifests.Name);

    public FileRole RoleOf(string path) => TreePath.IsWithin(path, Root) ? PurposeOf(path) : FileRole.Package;

    /// <summary>The folders that the project declares come first, since they are what it installs.</summary>
    public List<string> ImportRoots(ISourceTree tree)
    {
        var roots = new List<string>();
        foreach (var (folder, _) in Layers.Reverse().OrderBy(layer => layer.Kind != LayerKind.Program))
        {
            var source = TreePath.Join(folder.Path, "src");
            roots.AddRange(folder.Manifests.ImportRoots);
            roots.AddRange(tree.HasFolder(source) ? [source] : []);
            roots.AddRange(folder == Project || !folder.IsPackage ? [folder.Path] : []);
        }

        return [.. roots.Distinct()];
    }

    private string Relative(string path) => path[Root.Length..].TrimStart('/');
}
