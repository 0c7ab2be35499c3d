using System.Collections.Concurrent;
using System.Text;
using Floorwalker.Analysis.Packaging.Manifests;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Finds the project that a file belongs to.</summary>
public sealed class ProjectFinder(ISourceTree tree)
{
    private readonly ConcurrentDictionary<string, Project> _projects = new();

    public static bool IsManifest(string path) => TreePath.Name(path) == "pyproject.toml";

    /// <param name="sourceText">The file's text, for a PEP 723 header.</param>
    public Project For(string path, string? sourceText = null) => _projects.GetOrAdd(TreePath.Parent(path), In);

    public IReadOnlyList<Project> All() => [For("pyproject.toml")];

    private Project In(string folder)
    {
        var path = TreePath.Join(folder, "pyproject.toml");
        if (!tree.HasFile(path) && folder.Length > 0)
        {
            return For(folder);
        }

        var table = TomlFile.Parse(Encoding.UTF8.GetString(tree.Read(path) ?? []))["project"];
        var python = table["requires-python"];
        var declared = table["dependencies"].Items.Select(item => new DeclaredRequirement(
            Requirement.Parse(item.Text!), new(path, item.Line, item.Text!), RequirementKind.Published));
        return new([.. declared], () => new Dictionary<string, Project>(), file => file.Split('/').Contains("tests"))
        {
            Root = folder,
            Name = table["name"].Text,
            ImportRoots = [folder, TreePath.Join(folder, "src")],
            Python = python.Text is null ? null : PythonVersions.Of(SpecifierSet.Parse(python.Text)),
            PythonOrigin = python.Text is null ? null : new(path, python.Line, $"requires-python = \"{python.Text}\""),
        };
    }
}
