using System.Text.RegularExpressions;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// Finds the modules in a source archive, for which no layout is promised. The list counts as whole only when the
/// layout is a plain one and nothing suggests that the build adds to it.
/// </summary>
internal static partial class SourceLayout
{
    private static readonly string[] BuildFiles = ["setup.py", "setup.cfg", "pyproject.toml"];
    private static readonly string[] UsualRoots = ["src", "lib", "", "lib3", "python", "source", "Lib"];

    private static readonly string[] NeverInstalled =
    [
        "setup", "conftest", "noxfile", "versioneer", "ez_setup", "distribute_setup", "test", "tests", "testing",
        "doc", "docs", "example", "examples", "benchmarks", "scripts", "tools", "build", "bin", "src", "lib",
    ];

    /// <summary>Whether the content of a file with this name is needed here.</summary>
    public static bool Reads(string name) =>
        name is "PKG-INFO" or "requires.txt" or "top_level.txt" or "py.typed" || BuildFiles.Contains(name);

    public static bool IsProject(ISourceTree tree, string folder) =>
        BuildFiles.Append("PKG-INFO").Any(tree.List(folder).ContainsKey);

    public static ReleaseContents Read(ISourceTree archive, string key)
    {
        var folders = archive.List("").Where(item => item.Value.IsFolder).Select(item => item.Key).ToList();
        var top = !IsProject(archive, "") && folders is [var only] ? only : "";
        var roots = UsualRoots.Select(root => root.Length == 0 ? top : TreePath.Join(top, root)).ToList();
        var eggInfo = roots
            .SelectMany(root => archive.List(root).Keys.Select(name => TreePath.Join(root, name)))
            .FirstOrDefault(path => path.EndsWith(".egg-info", StringComparison.Ordinal));
        var listed = eggInfo is null ? [] : Lines(archive, $"{eggInfo}/top_level.txt");

        var named = roots.FindAll(root => ModulesIn(root).Exists(IsNamed));
        var chosen = named.FirstOrDefault() ?? roots.Find(root => ModulesIn(root).Count > 0) ?? top;
        var files = new ImportRoot(archive, [chosen], name => Installs(name.Split('.')[0]));
        var buildScripts = BuildFiles.Select(name => ReleaseContents.Text(archive, TreePath.Join(top, name))).ToList();
        var isWhole = named.Count == 1
            && listed.All(ModulesIn(chosen).Contains)
            && !buildScripts.Exists(BuildsMore().IsMatch)
            && !HasBuildInputs(files);
        return new(files, isWhole, () => Metadata(archive, top, eggInfo));

        List<string> ModulesIn(string root) => [.. ImportNames.ModulesIn(archive, root).Where(Installs)];

        bool IsNamed(string module) => listed.Length > 0 || ImportHints.Rank(key, module) >= NameSimilarity.Probable;

        bool Installs(string module)
        {
            if (listed.Length > 0)
            {
                return listed.Contains(module);
            }

            return !NeverInstalled.Contains(module) || ImportHints.Rank(key, module) == NameSimilarity.Same;
        }
    }

    /// <summary>Older setuptools left the requirements out of PKG-INFO.</summary>
    private static CoreMetadata Metadata(ISourceTree archive, string top, string? eggInfo)
    {
        var metadata = CoreMetadata.Parse(ReleaseContents.Text(archive, TreePath.Join(top, "PKG-INFO")));
        return metadata.Requires.Count > 0 || eggInfo is null
            ? metadata
            : metadata.WithRequiresText(Lines(archive, $"{eggInfo}/requires.txt"));
    }

    private static string[] Lines(ISourceTree archive, string path)
    {
        var lines = CoreMetadata.Lines(ReleaseContents.Text(archive, path)).Select(line => line.Trim());
        return [.. lines.Where(line => line.Length > 0)];
    }

    private static bool HasBuildInputs(ImportRoot files)
    {
        var folders = new Stack<string>([""]);
        while (folders.TryPop(out var folder))
        {
            foreach (var (name, entry) in files.List(folder))
            {
                if (entry.IsFolder)
                {
                    folders.Push(TreePath.Join(folder, name));
                }
                else if (BuildInput().IsMatch(name))
                {
                    return true;
                }
            }
        }

        return false;
    }

    [GeneratedRegex(@"\.(pyx|c|cc|cpp|cxx|rs|f|f90|i|sip|ui|proto|py\.in|py\.tpl|py\.tmpl)$", RegexOptions.IgnoreCase)]
    private static partial Regex BuildInput();

    /// <summary>Compilers, build hooks, written version modules, and packages taken from another folder.</summary>
    [GeneratedRegex(
        """
        ext[-_]modules | cffi_modules | rust_extensions | [Cc]ythonize | maturin | mesonpy | scikit[-_]build | mypyc
        | build_py | build_ext | use_2to3 | build\.hooks | \.hooks\. | force-include | build\.py | write_to
        | version[-_]file | package[-_]dir \s* = \s* (dict\(|\{\s*["']?\w|\w[\w.]*\s*=)
        """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex BuildsMore();
}
