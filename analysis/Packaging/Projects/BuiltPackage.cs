using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Tells what a library's build leaves out, whatever the folder is called.</summary>
internal static class BuiltPackage
{
    private const string SourceFolder = "src";

    /// <summary>
    /// Whether a file is surely not installed: a notebook, or a file in a plain folder beside the package, as
    /// <c>sandbox/try.py</c> is beside <c>src/mill/__init__.py</c>.
    /// </summary>
    /// <param name="path">Relative to the project's folder.</param>
    public static bool LeavesOut(ManifestFolder project, string path)
    {
        if (Path.GetExtension(path) == ".ipynb")
        {
            return project.IsBuilt;
        }

        if (path.Split('/') is not [var top and not SourceFolder, _, ..] || project.Manifests.Name is not { } name)
        {
            return false;
        }

        // `mill_plugins` may be a namespace package that ships beside `mill`.
        var package = PackageName.Normalize(name).Replace('-', '_');
        if (top.Contains(package, StringComparison.OrdinalIgnoreCase) || IsInDeclaredRoot(project, path))
        {
            return false;
        }

        return project.IsBuilt && !IsPackage(project, top) && HasPackage(project, package);
    }

    private static bool IsInDeclaredRoot(ManifestFolder project, string path)
    {
        var inTree = TreePath.Join(project.Path, path);
        return project.Manifests.ImportRoots.Exists(root => root != project.Path && TreePath.IsWithin(inTree, root));
    }

    private static bool HasPackage(ManifestFolder project, string package) =>
        IsPackage(project, package) || IsPackage(project, $"{SourceFolder}/{package}");

    private static bool IsPackage(ManifestFolder project, string folder) => project.Has($"{folder}/__init__.py");
}
