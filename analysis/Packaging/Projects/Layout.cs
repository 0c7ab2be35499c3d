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

    /// <summary>
    /// The line that sets Python's floor: <c>requires-python</c> or its like, or else the lowest classifier, or else
    /// an application's conda environment. With no floor, it is whatever caps Python.
    /// </summary>
    public PythonRange? Python()
    {
        var declared = Project.Manifests.Python;
        if (declared?.Allowed.LowerBound is not null)
        {
            return declared;
        }

        if (Project.Manifests.ClassifiedPython is not { } classified)
        {
            return declared ?? CondaPython();
        }

        return classified with { Allowed = classified.Allowed.Intersect(declared?.Allowed ?? SpecifierSet.Any) };
    }

    /// <summary>The lock file that an application is run from; null for a library, whose users never see it.</summary>
    public Declarations? Lock()
    {
        var program = Layers.Last(layer => layer.Folder.Path == Root).Folder;
        return program.IsBuilt ? null : program.Lock;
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

    /// <summary>A library's environment is only what its developers use, so it promises nothing.</summary>
    private PythonRange? CondaPython()
    {
        var programs = Layers.Where(layer => layer.Kind == LayerKind.Program && !layer.Folder.IsBuilt).Reverse();
        var environments = programs.SelectMany(layer => layer.Folder.Lists).Where(list => list.IsMainEnvironment);
        return environments.Select(list => list.Content.Python).FirstOrDefault(python => python is not null);
    }

    private string Relative(string path) => path[Root.Length..].TrimStart('/');
}
