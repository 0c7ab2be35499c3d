using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>What a file is for, or which files a group of requirements is for.</summary>
internal enum FileRole
{
    Package,
    Tests,
    Docs,

    /// <summary>Scripts, examples, benchmarks, linters and builds.</summary>
    Tooling,

    /// <summary>Only of a group: everything but the package.</summary>
    Development,
}

/// <summary>Tells a <see cref="FileRole"/> from the customary names of files, folders and groups.</summary>
internal static class FileRoles
{
    /// <param name="path">Relative to the project's root.</param>
    /// <param name="projectName">A file or a folder of this name is the package, however it sounds.</param>
    public static FileRole OfFile(string path, string? projectName)
    {
        var stem = Path.GetFileNameWithoutExtension(path);
        if (IsTestModule(stem) && !IsNamed(stem, projectName))
        {
            return FileRole.Tests;
        }

        var folder = TreePath.Parent(path);
        if (folder.Length > 0)
        {
            return OfFolder(folder, projectName);
        }

        return stem switch
        {
            "test" or "runtests" => FileRole.Tests,
            "setup" or "noxfile" or "toxfile" or "fabfile" or "dodo" => FileRole.Tooling,
            "hatch_build" or "pdm_build" => FileRole.Tooling,
            _ => FileRole.Package,
        };
    }

    /// <param name="folder">Relative to the project's root.</param>
    public static FileRole OfFolder(string folder, string? projectName)
    {
        var parts = folder.ToLowerInvariant().Split('/');
        if (parts.Any(part => part is "tests" or "test" or "unittests" or "__tests__"))
        {
            return FileRole.Tests;
        }

        // Deeper down, `testing`, `tools` and `docs` are ordinary names for parts of a package.
        return IsNamed(parts[0], projectName) ? FileRole.Package : OfTopFolder(parts[0]);
    }

    /// <summary>Of an extra, a group or a list; <see cref="FileRole.Package"/> when its name does not say.</summary>
    public static FileRole OfGroup(string name)
    {
        var words = Words(name);
        if (words.Any(word => word is "test" or "tests" or "testing"))
        {
            return FileRole.Tests;
        }

        return words switch
        {
            ["coverage" or "cov", ..] => FileRole.Tests,
            ["docs" or "doc" or "documentation" or "rtd", ..] => FileRole.Docs,
            ["dev" or "build", "docs" or "doc"] => FileRole.Docs,
            ["lint" or "linting" or "linters" or "style", ..] => FileRole.Tooling,
            ["typing" or "typecheck" or "mypy" or "pyright", ..] => FileRole.Tooling,
            ["benchmark" or "benchmarks" or "bench" or "release" or "build", ..] => FileRole.Tooling,
            ["dev" or "devel" or "develop" or "development" or "ci", ..] => FileRole.Development,
            [.., "dev"] => FileRole.Development,
            _ => FileRole.Package,
        };
    }

    /// <summary>Whether a development group is taken to be installed where such a file runs.</summary>
    public static bool Covers(string group, FileRole file)
    {
        if (file is FileRole.Package or FileRole.Tooling)
        {
            return file == FileRole.Tooling;
        }

        var meantFor = OfGroup(group);
        var isGeneral = meantFor is FileRole.Package or FileRole.Development;
        return isGeneral || meantFor == file;
    }

    private static FileRole OfTopFolder(string name) => Words(name) switch
    {
        ["tests", ..] or [.., "tests" or "test" or "testing"] => FileRole.Tests,
        ["t" or "e2e" or "testsuite"] => FileRole.Tests,
        ["docs" or "doc" or "documentation"] or ["docs", "src"] => FileRole.Docs,
        ["examples" or "example" or "samples" or "demo" or "demos"] => FileRole.Tooling,
        ["benchmarks" or "benchmark" or "bench"] or ["asv", _] => FileRole.Tooling,
        ["scripts" or "tools" or "ci" or "dev" or "devtools" or "github"] => FileRole.Tooling,
        _ => FileRole.Package,
    };

    private static bool IsTestModule(string stem) =>
        stem is "conftest" or "tests"
        || stem.StartsWith("test_", StringComparison.Ordinal)
        || stem.EndsWith("_test", StringComparison.Ordinal)
        || stem.EndsWith("_tests", StringComparison.Ordinal);

    private static string[] Words(string name) =>
        PackageName.Normalize(name).Split('-', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsNamed(string name, string? projectName) =>
        projectName is not null && PackageName.Normalize(name) == PackageName.Normalize(projectName);
}
