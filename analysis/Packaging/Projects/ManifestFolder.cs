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
        _tree = tree;
        Path = path;
        Parent = parent;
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
    public ManifestFolder? Workspace => WorkspaceTable.Exists ? this : WorkspaceAbove();

    /// <summary>The project's addresses. A workspace's member without any has those of the root.</summary>
    public IReadOnlyList<string> Urls => Manifests.Urls.Count > 0 ? Manifests.Urls : Workspace?.Manifests.Urls ?? [];

    /// <summary>Its own <c>[tool.uv.workspace]</c>.</summary>
    public TomlValue WorkspaceTable => Manifests.Toml["tool"]["uv"]["workspace"];

    public bool Has(string name) => _tree.HasFile(TreePath.Join(Path, name));

    public bool HasFolder(string name) => _tree.HasFolder(TreePath.Join(Path, name));

    /// <summary>Whether <c>pyproject.toml</c> leaves something to <c>setup.py</c> or <c>setup.cfg</c>.</summary>
    private static bool IsIncomplete(Declarations found, TomlValue dynamic)
    {
        var fields = dynamic.Strings.ToList();
        return !found.HasDependencies
            || fields.Contains("requires-python")
            || (found.Python.Declared is null && fields.Contains("classifiers"))
            || (!found.HasExtras && fields.Contains("optional-dependencies"));
    }

    /// <summary>The nearest workspace above, if it has this folder among its members.</summary>
    private ManifestFolder? WorkspaceAbove()
    {
        for (var above = Parent; above is not null; above = above.Parent)
        {
            if (above.Has("pyproject.toml") && above.WorkspaceTable.Exists)
            {
                return above.HasMember(Path) ? above : null;
            }
        }

        return null;
    }

    private bool HasMember(string folder)
    {
        var members = new PathPatterns(Path, WorkspaceTable["members"].Strings, atAnyDepth: false);
        var excluded = new PathPatterns(Path, WorkspaceTable["exclude"].Strings, atAnyDepth: false);
        return members.Matches(folder) && !excluded.Matches(folder);
    }

    private Declarations Read()
    {
        var found = new Declarations(_tree, Path);
        ReadText(found, "pyproject.toml", PyprojectFile.Read);
        var dynamic = found.Toml["project"]["dynamic"];
        if (IsIncomplete(found, dynamic))
        {
            ReadSetupPy(found);
            ReadText(found, "setup.cfg", SetupCfgFile.Read);
        }

        if (!found.HasDependencies && found.Problems.Count == 0 && dynamic.Strings.Contains("dependencies"))
        {
            var place = new ManifestPosition(TreePath.Join(Path, "pyproject.toml"), dynamic);
            found.Skip(place, "a build step supplies the dependencies");
        }

        var workspace = found.Toml.Exists ? WorkspaceAbove() : null;
        SourceTables.Apply(found, workspace?.Manifests);
        ReadText(found, "Pipfile", Pipfile.Read);
        return found;
    }

    private void ReadSetupPy(Declarations found)
    {
        if (!IsPackage)
        {
            ReadIfThere(found, "setup.py", path => found.Read(path, bytes => SetupPyFile.Read(found, path, bytes)));
        }
    }

    private void ReadText(Declarations found, string name, Action<Declarations, string, string> reader) =>
        ReadIfThere(found, name, path => found.ReadText(path, text => reader(found, path, text)));

    private void ReadIfThere(Declarations found, string name, Func<string, bool> tryRead)
    {
        if (!Has(name))
        {
            return;
        }

        // A manifest that cannot be read still marks a project: the floors of the one above are not its floors.
        var isRead = tryRead(TreePath.Join(Path, name));
        found.IsProject |= !isRead;
    }
}
