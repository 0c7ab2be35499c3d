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
    private readonly ConcurrentDictionary<string, Layout> _layouts = new();
    private readonly ConcurrentDictionary<Layout, Project?[]> _projects = new();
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
        return sourceText is not null && ScriptHeader.Read(tree, path, sourceText) is { } header
            ? _scripts.GetOrAdd(path, _ => OfScript(layout, header))
            : Of(layout, layout.PurposeOf(path));
    }

    /// <summary>Every declaration that covers some file of the project around a path: tests and docs too.</summary>
    public IReadOnlyList<DeclaredRequirement> DeclaredIn(string path)
    {
        var layout = LayoutOf(TreePath.Parent(path));
        FileRole[] purposes = [FileRole.Package, FileRole.Tests, FileRole.Docs, FileRole.Tooling];
        return
        [
            .. purposes.SelectMany(purpose => Of(layout, purpose).Requirements)
                .DistinctBy(declared => (declared.Origin, declared.Kind, declared.Group)),
        ];
    }

    /// <summary>The root of the uv workspace that a folder belongs to, if any.</summary>
    internal string? WorkspaceRootOf(string folder) => FolderAt(folder).Workspace?.Path;

    private ManifestFolder FolderAt(string path) =>
        _folders.GetOrAdd(path, _ => new(tree, path, path.Length == 0 ? null : FolderAt(TreePath.Parent(path))));

    private Layout LayoutOf(string folder) =>
        _layouts.GetOrAdd(folder, _ => Layout.Of(FolderAt(folder), () => LayoutOf(TreePath.Parent(folder))));

    private Project Of(Layout layout, FileRole purpose)
    {
        var byPurpose = _projects.GetOrAdd(layout, _ => new Project?[(int)FileRole.Development]);
        lock (byPurpose)
        {
            if (byPurpose[(int)purpose] is { } known)
            {
                return known;
            }

            var covering = new RequirementSelector(layout, purpose, folder => FolderAt(folder).Manifests.Name);
            var requirements = covering.Requirements;
            var same = Array.Find(byPurpose, other => other is not null && other.Files.SetEquals(covering.Files)
                && other.Requirements.SequenceEqual(requirements));
            var manifests = layout.Project.Manifests;
            var project = same ?? new Project(requirements, () => Members(requirements, layout), layout.RoleOf)
            {
                Root = layout.Root,
                Name = manifests.Name,
                Urls = layout.Project.Urls,
                ImportRoots = layout.ImportRoots(tree),
                Python = layout.Python()?.Supported,
                PythonOrigin = layout.Python()?.Origin,
                DevelopmentGroups = () => DevelopmentGroups(layout),
                Problems = covering.Problems,
                Files = covering.Files,
            };
            return byPurpose[(int)purpose] = project;
        }
    }

    /// <summary>A script runs in an environment of its own, so it takes no floor from the project around it.</summary>
    private Project OfScript(Layout layout, Declarations header) =>
        new(header.Requirements, () => Members(header.Requirements, layout), layout.RoleOf)
        {
            Root = layout.Root,
            ImportRoots = [.. layout.ImportRoots(tree).Append(header.Folder).Distinct()],
            Python = header.Python?.Supported,
            PythonOrigin = header.Python?.Origin,
            Problems = [.. header.Problems, .. CutDeclarations.In(header.Requirements)],
            Files = header.Files,
            Urls = layout.Project.Urls,
            IsScript = true,
        };

    private Dictionary<string, Project> Members(List<DeclaredRequirement> requirements, Layout layout)
    {
        var (finder, members) = (new MemberFinder(tree, FolderAt), new Dictionary<string, Project>());
        var waiting =
            new Queue<(IReadOnlyList<DeclaredRequirement> Requirements, Layout Layout)>([(requirements, layout)]);
        while (waiting.TryDequeue(out var next))
        {
            foreach (var declared in next.Requirements.Where(declared => !members.ContainsKey(declared.Key)))
            {
                if (finder.FolderOf(declared.Requirement, next.Layout.Project) is not { } folder)
                {
                    continue;
                }

                var own = LayoutOf(folder);
                if (own.Root == folder)
                {
                    members[declared.Key] = Of(own, FileRole.Package);
                    waiting.Enqueue((members[declared.Key].Requirements, own));
                }
            }
        }

        return members;
    }

    /// <summary>Every group covers tooling, so that role sees them all. What is not on an index is left out.</summary>
    private IEnumerable<DeclaredRequirement> DevelopmentGroups(Layout layout)
    {
        var declarations = Of(layout, FileRole.Tooling).Requirements.Where(one => one.Kind == RequirementKind.Development);
        return declarations.GroupBy(one => one.Key)
            .Where(group => group.All(one => one.Requirement.Source == RequirementSource.Index))
            .Select(group => group.First());
    }
}
