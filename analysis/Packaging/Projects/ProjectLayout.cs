using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>The folders whose manifests bear on a file: its project's, and those with lists on the way down.</summary>
internal sealed class ProjectLayout
{
    private ProjectLayout(ManifestFolder project, string root, IReadOnlyList<ProjectLayer> layers)
    {
        Project = project;
        Root = root;
        Layers = layers;
    }

    /// <summary>The nearest folder with a project's manifest, or else the tree's root.</summary>
    public ManifestFolder Project { get; }

    /// <summary>The innermost folder that is a program of its own.</summary>
    public string Root { get; }

    /// <summary>The project's folder, then those below it.</summary>
    public IReadOnlyList<ProjectLayer> Layers { get; }

    /// <summary>The layout of a folder, from that of its parent.</summary>
    public static ProjectLayout Of(ManifestFolder folder, Func<ProjectLayout> above)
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

        var kind = outer.KindOf(folder);
        var root = kind == LayerKind.Program && !folder.IsPackage ? folder.Path : outer.Root;
        return new(outer.Project, root, [.. outer.Layers, new(folder, kind)]);
    }

    /// <summary>
    /// The line that sets Python's floor: <c>requires-python</c> or its like, or else the lowest classifier, or else
    /// an application's conda environment. With no floor, it is whatever caps Python.
    /// </summary>
    public PythonRange? Python()
    {
        var declared = Project.Manifests.Python.Declared;
        if (declared?.Allowed.LowerBound is not null)
        {
            return declared;
        }

        if (Project.Manifests.Python.Classified is not { } classified)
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

    /// <summary>What a file is for. One outside this layout's root counts as part of a package.</summary>
    public FileRole RoleOf(string path)
    {
        if (!TreePath.IsWithin(path, Root))
        {
            return FileRole.Package;
        }

        var relative = Relative(path);
        var role = FileRoles.OfFile(relative, Project.Manifests.Name);
        var isLeftOut = role == FileRole.Package && Root == Project.Path && BuiltPackage.LeavesOut(Project, relative);
        return isLeftOut ? FileRole.Tooling : role;
    }

    /// <summary>The folders that the project declares come first, since they are what it installs.</summary>
    public List<string> ImportRoots()
    {
        var nearestFirst = Layers.Reverse().OrderByDescending(layer => layer.Kind == LayerKind.Program);
        return [.. nearestFirst.SelectMany(layer => ImportRootsIn(layer.Folder)).Distinct()];
    }

    private List<string> ImportRootsIn(ManifestFolder folder)
    {
        var roots = folder.Manifests.ImportRoots.ToList();
        if (folder.HasFolder("src"))
        {
            roots.Add(TreePath.Join(folder.Path, "src"));
        }

        if (folder == Project || !folder.IsPackage)
        {
            roots.Add(folder.Path);
        }

        return roots;
    }

    private LayerKind KindOf(ManifestFolder folder)
    {
        var relative = Relative(folder.Path);
        if (FileRoles.OfFolder(relative, Project.Manifests.Name) != FileRole.Package)
        {
            return LayerKind.Development;
        }

        var isInPackage = folder.IsPackage || relative == "src";
        return isInPackage && Project.Manifests.HasDependencies ? LayerKind.Part : LayerKind.Program;
    }

    /// <summary>A library's environment is only what its developers use, so it promises nothing.</summary>
    private PythonRange? CondaPython()
    {
        var programs = Layers.Where(layer => layer.Kind == LayerKind.Program && !layer.Folder.IsBuilt).Reverse();
        var environments = programs.SelectMany(layer => layer.Folder.Lists).Where(list => list.IsMainEnvironment);
        return environments.Select(list => list.Content.Python.Declared).FirstOrDefault(python => python is not null);
    }

    private string Relative(string path) => path[Root.Length..].TrimStart('/');
}
