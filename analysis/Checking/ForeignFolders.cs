using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>Tells the folders that tools fill from those that hold a project's own code.</summary>
internal static class ForeignFolders
{
    private static readonly HashSet<string> OfTools =
    [
        ".git", ".hg", ".svn", ".bzr", ".tox", ".nox", ".venv", ".eggs", ".direnv", ".pixi", ".ipynb_checkpoints",
        ".mypy_cache", ".pytest_cache", ".ruff_cache", ".pytype", "__pycache__", "__pypackages__", "site-packages",
        "dist-packages", "node_modules",
    ];

    /// <summary>Where virtual and conda environments keep what is installed.</summary>
    private static readonly HashSet<string> OfEnvironments =
    [
        "bin", "Scripts", "lib", "Lib", "lib64", "include", "Include", "share", "local", "etc", "sbin", "libexec",
        "condabin", "envs", "pkgs", "Library", "Tools", "DLLs",
    ];

    private static readonly string[] BuildManifests = ["pyproject.toml", "setup.py", "setup.cfg"];

    /// <summary>Whether a path lies in such a folder, at any depth.</summary>
    public static bool Hold(ISourceTree tree, string path)
    {
        var folder = TreePath.Parent(path);
        return folder.Length > 0 && (Hold(tree, folder) || Include(tree, folder));
    }

    public static bool Include(ISourceTree tree, string folder) =>
        OfTools.Contains(TreePath.Name(folder)) || IsPartOfEnvironment(tree, folder) || IsBuildOutput(tree, folder);

    /// <summary>Only an environment's own folders count, so a stray <c>pyvenv.cfg</c> hides no package.</summary>
    private static bool IsPartOfEnvironment(ISourceTree tree, string folder)
    {
        var parent = TreePath.Parent(folder);
        if (parent.Length == 0 || !OfEnvironments.Contains(TreePath.Name(folder)))
        {
            return false;
        }

        var isMarked = tree.HasFile($"{parent}/pyvenv.cfg") || tree.HasFolder($"{parent}/conda-meta");
        return isMarked && !IsPackage(tree, parent) && !IsPackage(tree, folder);
    }

    /// <summary>setuptools copies a project's modules to <c>build/lib</c>, or to one named for the platform.</summary>
    private static bool IsBuildOutput(ISourceTree tree, string folder)
    {
        var build = TreePath.Parent(folder);
        if (TreePath.Name(build) != "build" || TreePath.Name(folder).Split('.')[0] is not ("lib" or "bdist"))
        {
            return false;
        }

        var project = TreePath.Parent(build);
        return !IsPackage(tree, build) && BuildManifests.Any(name => tree.HasFile(TreePath.Join(project, name)));
    }

    private static bool IsPackage(ISourceTree tree, string folder) => tree.HasFile($"{folder}/__init__.py");
}
