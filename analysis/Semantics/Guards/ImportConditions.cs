using System.Globalization;
using System.Text.RegularExpressions;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>What must be so for a file to be loaded, going by its place and by the files that run before it.</summary>
internal static partial class ImportConditions
{
    public static Condition Of(CheckedFile file, ConditionReader quick, ConditionReader thorough)
    {
        var (project, path) = (file.Environments.Project, InProject(file));
        var purpose = FileRoles.OfFile(path, project.Name);
        return Condition.All(
        [
            Condition.Of(purpose != FileRole.Tests || !IsSample(file, path)),
            purpose != FileRole.Package ? NamedPython(path) : Condition.Always,
            OptionalImports.Of(file),
            .. Folders(file).Select(folder => Completes(TreePath.Join(folder, "__init__.py"), file, quick)),
            .. Folders(file).Select(folder => TreePath.Join(folder, "conftest.py")).Select(conftest => Condition.All(
                purpose == FileRole.Tests ? Completes(conftest, file, quick) : Condition.Always,
                IgnoreLists.Spare(file, conftest, thorough))),
        ]);
    }

    /// <summary>
    /// Whether the file runs on a Python of its developers' choosing. A project that is built into a distribution
    /// promises its floor for what it ships and tests, and not for its docs and chores.
    /// </summary>
    public static bool IsChore(CheckedFile file)
    {
        var (project, path) = (file.Environments.Project, InProject(file));
        var folder = TreePath.Parent(path);
        var purpose = folder.Length > 0 ? FileRoles.OfFolder(folder, project.Name) : FileRoles.OfFile(path, project.Name);
        return purpose is FileRole.Docs or FileRole.Tooling && !RunByUsers().IsMatch(path)
            && project.PythonOrigin?.Path != file.Path && IsBuilt(file.Environments.Source.Files!, project.Root);
    }

    /// <summary>A file in a suite's data folder is input for the tests, unless it is a test or importable.</summary>
    private static bool IsSample(CheckedFile file, string path) =>
        SampleFolder().Match(path) is { Success: true } folder
        && FileRoles.OfFile(TreePath.Name(path), null) != FileRole.Tests
        && !file.Environments.Source.Files!.HasFile(
            TreePath.Join(file.Environments.Project.Root, path[..(folder.Index + folder.Length)] + "__init__.py"));

    private static string InProject(CheckedFile file)
    {
        var root = file.Environments.Project.Root;
        return TreePath.IsWithin(file.Path, root) ? file.Path[root.Length..].TrimStart('/') : file.Path;
    }

    private static bool IsBuilt(ISourceTree tree, string root)
    {
        try
        {
            return tree.HasFile(TreePath.Join(root, "setup.py"))
                || tree.Read(TreePath.Join(root, "pyproject.toml"))?.AsSpan().IndexOf("[build-system]"u8) >= 0;
        }
        catch (UnreadableException)
        {
            // The project names a manifest that cannot be read.
            return false;
        }
    }

    /// <summary><c>test_match_py310.py</c> and <c>py311/test_groups.py</c> say which Python they are for.</summary>
    private static Condition NamedPython(string path) => Condition.All(PythonInName().Matches(path)
        .Select(match => int.Parse(match.Groups["minor"].Value, CultureInfo.InvariantCulture))
        .Select(minor => new VersionTest(ModuleSource.PythonKey, version => version.Number(1) >= minor)));

    // Only an exact version test counts: one that is merely trusted would silence everything in the folder.
    private static Condition Completes(string path, CheckedFile file, ConditionReader quick)
    {
        if (path == file.Path || PrivateUses.Naming("", path, file) is not { } before)
        {
            return Condition.Always;
        }

        var condition = quick.Read(new TermInContext(before.Bound.Completion, before.In(file.Environments.Floor)));
        return Condition.All(condition == Condition.Never ? Condition.Always : condition, OptionalImports.Of(before));
    }

    private static IEnumerable<string> Folders(CheckedFile file)
    {
        var folder = file.Path;
        do
        {
            yield return folder = TreePath.Parent(folder);
        }
        while (folder.Length > file.Environments.Project.Root.Length);
    }

    [GeneratedRegex(@"(^|[/_-])py(thon)?_?3[._]?(?<minor>[6-9]|1\d)(?!\d)")]
    private static partial Regex PythonInName();

    [GeneratedRegex(@"/(\w+[_-])?(data|testdata|fixtures|cases|samples|resources|inputs?|snapshots|corpus|roots"
        + "|typing|type_?check(ing)?|mypy|pyright)/")]
    private static partial Regex SampleFolder();

    [GeneratedRegex(@"(?i)^(setup\.py|\w+_build\.py|(examples?|samples|demos?)/)")]
    private static partial Regex RunByUsers();
}
