using System.Collections.Concurrent;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// Finds the project that a file belongs to. It looks only at the folders above the file, and reads only the manifests
/// that cover it. Files with the same floors get the same instance.
/// </summary>
public sealed class ProjectFinder(ISourceTree tree)
{
    private readonly ConcurrentDictionary<string, ManifestFolder> _folders = new();
    private readonly ConcurrentDictionary<string, ProjectLayout> _layouts = new();
    private readonly ConcurrentDictionary<ProjectLayout, Project?[]> _projects = new();
    private readonly ConcurrentDictionary<string, Project> _scripts = new();

    /// <summary>Goes by the name alone. A manifest may also include a list of any other name.</summary>
    public static bool IsManifest(string path) =>
        TreePath.Name(path) is "pyproject.toml" or "setup.py" or "setup.cfg" or "Pipfile" or "constraints.txt"
        || LockFile.Names.Contains(TreePath.Name(path))
        || RequirementList.IsNamedAsOne(path)
        || EnvironmentFile.IsNamedAsOne(path);

    /// <param name="sourceText">The file's text, for a PEP 723 header.</param>
    public Project For(string path, string? sourceText = null)
    {
        var layout = LayoutOf(TreePath.Parent(path));
        if (sourceText is not null && ScriptHeader.Read(tree, path, sourceText) is { } header)
        {
            return _scripts.GetOrAdd(path, _ => OfScript(layout, header));
        }

        return Of(layout, layout.RoleOf(path));
    }

    /// <summary>Every declaration that covers some file of the project around a path: tests and docs too.</summary>
    public IReadOnlyList<DeclaredRequirement> DeclaredIn(string path)
    {
        var layout = LayoutOf(TreePath.Parent(path));
        FileRole[] roles = [FileRole.Package, FileRole.Tests, FileRole.Docs, FileRole.Tooling];
        var declarations = roles.SelectMany(role => Of(layout, role).Requirements);
        return [.. declarations.DistinctBy(declared => (declared.Origin, declared.Kind, declared.Group))];
    }

    /// <summary>The root of the uv workspace that a folder belongs to, if any.</summary>
    internal string? WorkspaceRootOf(string folder) => FolderAt(folder).Workspace?.Path;

    private static bool HasSameFloors(Project? project, RequirementSelector selector) =>
        project is not null
        && project.Files.SetEquals(selector.Files)
        && project.Requirements.SequenceEqual(selector.Requirements);

    private ManifestFolder FolderAt(string path) => _folders.GetOrAdd(path, _ =>
    {
        var parent = path.Length == 0 ? null : FolderAt(TreePath.Parent(path));
        return new ManifestFolder(tree, path, parent);
    });

    private ProjectLayout LayoutOf(string folder) =>
        _layouts.GetOrAdd(folder, _ => ProjectLayout.Of(FolderAt(folder), () => LayoutOf(TreePath.Parent(folder))));

    private Project Of(ProjectLayout layout, FileRole role)
    {
        var byRole = _projects.GetOrAdd(layout, _ => new Project?[(int)FileRole.Development]);
        lock (byRole)
        {
            if (byRole[(int)role] is { } known)
            {
                return known;
            }

            var selector = new RequirementSelector(layout, role, folder => FolderAt(folder).Manifests.Name);
            var project = Array.Find(byRole, other => HasSameFloors(other, selector)) ?? Create(layout, selector);
            byRole[(int)role] = project;
            return project;
        }
    }

    private Project Create(ProjectLayout layout, RequirementSelector selector)
    {
        var requirements = selector.Requirements;
        var python = layout.Python();
        return new(requirements, () => Members(requirements, layout), layout.RoleOf)
        {
            Root = layout.Root,
            Name = layout.Project.Manifests.Name,
            Urls = layout.Project.Urls,
            ImportRoots = layout.ImportRoots(),
            Python = python?.Supported,
            PythonOrigin = python?.Origin,
            PythonKey = layout.Project.Manifests.Python.Key ?? PythonKey.Standard,
            DevelopmentGroups = () => DevelopmentGroups(layout),
            Problems = selector.Problems,
            Files = selector.Files,
        };
    }

    /// <summary>A script runs in an environment of its own, so it takes no floor from the project around it.</summary>
    private Project OfScript(ProjectLayout layout, Declarations header) =>
        new(header.Requirements, () => Members(header.Requirements, layout), layout.RoleOf)
        {
            Root = layout.Root,
            Urls = layout.Project.Urls,
            ImportRoots = [.. layout.ImportRoots().Append(header.Folder).Distinct()],
            Python = header.Python.Declared?.Supported,
            PythonOrigin = header.Python.Declared?.Origin,
            Problems = [.. header.Problems, .. CutDeclarations.In(header.Requirements)],
            Files = header.Files,
            IsScript = true,
        };

    /// <summary>The projects in this tree that some requirements lead to, and those that theirs do.</summary>
    private Dictionary<string, Project> Members(List<DeclaredRequirement> requirements, ProjectLayout layout)
    {
        var finder = new MemberFinder(tree, FolderAt);
        var members = new Dictionary<string, Project>();
        var waiting = new Queue<(IReadOnlyList<DeclaredRequirement> Requirements, ManifestFolder Owner)>();
        waiting.Enqueue((requirements, layout.Project));
        while (waiting.TryDequeue(out var next))
        {
            foreach (var declared in next.Requirements.Where(declared => !members.ContainsKey(declared.Key)))
            {
                if (finder.FolderOf(declared.Requirement, next.Owner) is not { } folder)
                {
                    continue;
                }

                var memberLayout = LayoutOf(folder);
                if (memberLayout.Root == folder)
                {
                    var member = Of(memberLayout, FileRole.Package);
                    members[declared.Key] = member;
                    waiting.Enqueue((member.Requirements, memberLayout.Project));
                }
            }
        }

        return members;
    }

    /// <summary>Every group covers tooling, so that role sees them all. What is not on an index is left out.</summary>
    private IEnumerable<DeclaredRequirement> DevelopmentGroups(ProjectLayout layout) =>
        Of(layout, FileRole.Tooling).Requirements
            .Where(declared => declared.Kind == RequirementKind.Development)
            .GroupBy(declared => declared.Key)
            .Where(group => group.All(declared => declared.IsFromIndex))
            .Select(group => group.First());
}
