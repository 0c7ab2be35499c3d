using System.Globalization;
using System.Text.RegularExpressions;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>What must be true for a file to be loaded, by its place and the files that run before it.</summary>
internal static partial class ImportConditions
{
    public static Condition Of(CheckedFile file, ConditionReader quick, ConditionReader thorough)
    {
        var path = PathInProject(file);
        var role = FileRoles.OfFile(path, file.Environments.Project.Name);
        if (role == FileRole.Tests && Samples.IsInDataFolder(file, path))
        {
            return Condition.Never;
        }

        var conditions = new List<Condition> { OptionalImports.Of(file) };
        if (role != FileRole.Package)
        {
            conditions.Add(PythonNamedIn(path));
        }

        foreach (var folder in FoldersAbove(file))
        {
            var conftest = TreePath.Join(folder, TestConventions.ConftestFile);
            conditions.Add(RunsToEnd(TreePath.Join(folder, "__init__.py"), file, quick));
            conditions.Add(IgnoreLists.Collects(file, conftest, thorough));
            if (role == FileRole.Tests)
            {
                conditions.Add(RunsToEnd(conftest, file, quick));
            }
        }

        return Condition.All(conditions);
    }

    /// <summary>
    /// Whether the file runs on a Python of its developers' choosing. A project that is built into a distribution
    /// promises its floor for what it ships and tests, and not for its docs and chores.
    /// </summary>
    public static bool IsChore(CheckedFile file)
    {
        var project = file.Environments.Project;
        var path = PathInProject(file);
        var folder = TreePath.Parent(path);
        var role = folder.Length > 0 ? FileRoles.OfFolder(folder, project.Name) : FileRoles.OfFile(path, project.Name);
        if (role is not (FileRole.Docs or FileRole.Tooling) || RunByUsers().IsMatch(path))
        {
            return false;
        }

        var declaresItsOwnPython = project.PythonOrigin?.Path == file.Path;
        return !declaresItsOwnPython && IsBuilt(file);
    }

    private static string PathInProject(CheckedFile file)
    {
        var root = file.Environments.Project.Root;
        return TreePath.IsWithin(file.Path, root) ? file.Path[root.Length..].TrimStart('/') : file.Path;
    }

    /// <summary>Whether a file's project is built into a distribution.</summary>
    public static bool IsBuilt(CheckedFile file)
    {
        var tree = file.Environments.Source.Files!;
        var root = file.Environments.Project.Root;
        if (tree.HasFile(TreePath.Join(root, "setup.py")))
        {
            return true;
        }

        try
        {
            var manifest = tree.Read(TreePath.Join(root, "pyproject.toml"));
            return manifest.AsSpan().IndexOf("[build-system]"u8) >= 0;
        }
        catch (UnreadableException)
        {
            // The project names a manifest that cannot be read.
            return false;
        }
    }

    /// <summary><c>test_match_py310.py</c> and <c>py311/test_groups.py</c> say which Python they are for.</summary>
    private static Condition PythonNamedIn(string path) => Condition.All(PythonInName().Matches(path)
        .Select(match => int.Parse(match.Groups["minor"].Value, CultureInfo.InvariantCulture))
        .Select(minor => new VersionTest(ModuleSource.PythonKey, version => version.Number(1) >= minor)));

    /// <summary>What must be true for a file that runs before this one not to raise or skip.</summary>
    private static Condition RunsToEnd(string path, CheckedFile file, ConditionReader quick)
    {
        if (path == file.Path || file.ProjectFiles.Open(path) is not { } earlier)
        {
            return Condition.Always;
        }

        // Only an exact version test counts: one that is merely trusted would silence everything in the folder.
        var completion = quick.Read(new TermInContext(earlier.Bound.Completion, earlier.In(file.Environments.Floor)));
        return Condition.All(completion.UnlessConstant(), OptionalImports.Of(earlier));
    }

    /// <summary>The file's own folder, and each above it up to the project's root.</summary>
    private static IEnumerable<string> FoldersAbove(CheckedFile file)
    {
        var folder = file.Path;
        do
        {
            folder = TreePath.Parent(folder);
            yield return folder;
        }
        while (folder.Length > file.Environments.Project.Root.Length);
    }

    [GeneratedRegex(@"(^|[/_-])py(thon)?_?3[._]?(?<minor>[6-9]|1\d)(?!\d)")]
    private static partial Regex PythonInName();

    [GeneratedRegex(@"(?i)^(setup\.py|\w+_build\.py|(examples?|samples|demos?)/)")]
    private static partial Regex RunByUsers();
}
