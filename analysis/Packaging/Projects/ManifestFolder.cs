using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>One folder's manifests and lists, each read when it is first needed.</summary>
internal sealed class ManifestFolder
{
    private readonly ISourceTree _tree;
    private readonly Lazy<Declarations> _manifests;
    private readonly Lazy<List<RequirementList>> _lists;
    private readonly Lazy<Declarations?> _lock;

    public ManifestFolder(ISourceTree tree, string path, ManifestFolder? parent)
    {
        (_tree, Path, Parent) = (tree, path, parent);
        _manifests = new(Read);
        _lists = new(() => RequirementList.In(tree, path));
        _lock = new(() => LockFile.ReadIn(tree, path));
    }

    public string Path { get; }

    public ManifestFolder? Parent { get; }

    public Declarations Manifests => _manifests.Value;

    public IReadOnlyList<RequirementList> Lists => _lists.Value;

    /// <summary>The lock file in this folder, or else its uv workspace's; null with neither.</summary>
    public Declarations? Lock => _lock.Value ?? Workspace?._lock.Value;

    /// <summary>Whether others install the project. An application is only ever run from its own checkout.</summary>
    public bool IsBuilt => Manifests.IsBuilt || (Has("setup.py") && !IsPackage);

    /// <summary>
    /// The folder is a regular Python package, so a <c>setup.py</c> or a list in it is only a part of it.
    /// </summary>
    public bool IsPackage => Parent is not null && Has("__init__.py");

    /// <summary>The root of the uv workspace that this folder belongs to, which may be the folder itself.</summary>
    public ManifestFolder? Workspace => WorkspaceOf(Manifests).Exists ? this : WorkspaceAbove();

    /// <summary>The project's addresses. A workspace's member without any has those of the root.</summary>
    public IReadOnlyList<string> Urls => Manifests.Urls.Count > 0 ? Manifests.Urls : Workspace?.Manifests.Urls ?? [];

    public static TomlValue WorkspaceOf(Declarations manifests) => manifests.Toml["tool"]["uv"]["workspace"];

    public bool Has(string name) => _tree.HasFile(TreePath.Join(Path, name));

    private ManifestFolder? WorkspaceAbove()
    {
        for (var above = Parent; above is not null; above = above.Parent)
        {
            if (above.Has("pyproject.toml") && WorkspaceOf(above.Manifests) is { Exists: true } workspace)
            {
                return Names("members") && !Names("exclude") ? above : null;

                bool Names(string key) =>
                    new PathPatterns(above.Path, workspace[key].Strings, atAnyDepth: false).Matches(Path);
            }
        }

        return null;
    }

    private Declarations Read()
    {
        var found = new Declarations(_tree, Path);
        ReadIfThere("pyproject.toml", path => found.ReadText(path, text => PyprojectFile.Read(found, path, text)));
        var dynamic = found.Toml["project"]["dynamic"];
        if (!found.HasDependencies || dynamic.Strings.Contains("requires-python")
            || (found.Python is null && dynamic.Strings.Contains("classifiers"))
            || (!found.HasExtras && dynamic.Strings.Contains("optional-dependencies")))
        {
            if (!IsPackage)
            {
                ReadIfThere("setup.py", path => found.Read(path, bytes => SetupPyFile.Read(found, path, bytes)));
            }

            ReadIfThere("setup.cfg", path => found.ReadText(path, text => SetupCfgFile.Read(found, path, text)));
        }

        if (!found.HasDependencies && found.Problems.Count == 0 && dynamic.Strings.Contains("dependencies"))
        {
            found.Skip(new(TreePath.Join(Path, "pyproject.toml"), dynamic), "a build step supplies the dependencies");
        }

        SourceTables.Apply(found, found.Toml.Exists ? WorkspaceAbove()?.Manifests : null);
        found.IsProject |= Has("Pipfile");
        ReadIfThere("Pipfile", path => found.ReadText(path, text => Pipfile.Read(found, path, text)));
        return found;

        // A manifest that cannot be read still marks a project: the floors of the one above are not its floors.
        void ReadIfThere(string name, Func<string, bool> read)
        {
            if (Has(name) && !read(TreePath.Join(Path, name)))
            {
                found.IsProject = true;
            }
        }
    }
}
