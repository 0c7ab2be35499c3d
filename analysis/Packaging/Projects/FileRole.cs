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

/// <summary>The customary names from which a <see cref="FileRole"/> is told.</summary>
internal static class FileRoles
{
    /// <param name="path">Relative to the project's root.</param>
    /// <param name="projectName">A folder of this name is the package, however it sounds.</param>
    public static FileRole OfFile(string path, string? projectName)
    {
        var stem = Path.GetFileNameWithoutExtension(path);
        var isTest = stem is "conftest" or "tests" || stem.StartsWith("test_", StringComparison.Ordinal)
            || stem.EndsWith("_test", StringComparison.Ordinal) || stem.EndsWith("_tests", StringComparison.Ordinal);
        return (TreePath.Parent(path), stem) switch
        {
            _ when isTest && !IsNamed(stem, projectName) => FileRole.Tests,
            ("", "test" or "runtests") => FileRole.Tests,
            ("", "setup" or "noxfile" or "toxfile" or "fabfile" or "dodo" or "hatch_build" or "pdm_build") =>
                FileRole.Tooling,
            var (folder, _) => OfFolder(folder, projectName),
        };
    }

    /// <param name="folder">Relative to the project's root.</param>
    public static FileRole OfFolder(string folder, string? projectName)
    {
        var parts = folder.ToLowerInvariant().Split('/');
        if (Array.Exists(parts, part => part is "tests" or "test" or "unittests" or "__tests__"))
        {
            return FileRole.Tests;
        }

        // Deeper down, `testing`, `tools` and `docs` are ordinary names for parts of a package.
        return Words(parts[0]) switch
        {
            _ when IsNamed(parts[0], projectName) => FileRole.Package,
            ["tests", ..] or [.., "tests" or "test" or "testing"] or ["t" or "e2e" or "testsuite"] => FileRole.Tests,
            ["docs" or "doc" or "documentation"] or ["docs", "src"] => FileRole.Docs,
            ["scripts" or "tools" or "examples" or "example" or "samples" or "demo" or "demos"] => FileRole.Tooling,
            ["benchmarks" or "benchmark" or "bench" or "ci" or "dev" or "devtools" or "github"] => FileRole.Tooling,
            _ => FileRole.Package,
        };
    }

    /// <summary>Of an extra, a group or a list; <see cref="FileRole.Package"/> when its name does not say.</summary>
    public static FileRole OfGroup(string name) => Words(name) switch
    {
        var words when Array.Exists(words, word => word is "test" or "tests" or "testing") => FileRole.Tests,
        ["coverage" or "cov", ..] => FileRole.Tests,
        ["docs" or "doc" or "documentation" or "rtd", ..] or ["dev" or "build", "docs" or "doc"] => FileRole.Docs,
        ["lint" or "linting" or "linters" or "typing" or "typecheck" or "mypy" or "pyright", ..] => FileRole.Tooling,
        ["benchmark" or "benchmarks" or "bench" or "release" or "build" or "style", ..] => FileRole.Tooling,
        ["dev" or "devel" or "develop" or "development" or "ci", ..] or [.., "dev"] => FileRole.Development,
        _ => FileRole.Package,
    };

    /// <summary>Whether a development group is taken to be installed where such a file runs.</summary>
    public static bool Covers(string group, FileRole file) => file switch
    {
        FileRole.Package => false,
        FileRole.Tooling => true,
        _ => OfGroup(group) is FileRole.Package or FileRole.Development || OfGroup(group) == file,
    };

    private static string[] Words(string name) =>
        PackageName.Normalize(name).Split('-', StringSplitOptions.RemoveEmptyEntries);

    private static bool IsNamed(string name, string? projectName) =>
        projectName is not null && PackageName.Normalize(name) == PackageName.Normalize(projectName);
}
