using CsCheck;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Sources;
using Floorwalker.Cli.Workspaces;

namespace Floorwalker.Cli.Tests;

public sealed class IgnoreFilesTests : UsingSandbox
{
    private static readonly string[] Folders = ["", "a/", "b/", "ab/", "a/b/", "a/a/", "b/a/b/"];
    private static readonly string[] Files = ["a.py", "b.py", "ab.py", "#.py", "a b.py", "[a].py"];

    private static readonly Gen<string> Part = Gen.OneOf(
        "a", "b", "A", "*", "**", "?", "a*", "*b", "*.py", "a.py", "?.py", "[ab]", "[!a].py", "[a-b]*", "[]a]",
        @"\#.py", "#.py", @"a\ b.py", @"\[a].py", "*.py[cod]");

    private static readonly Gen<string> Line = Gen.Select(
        Gen.OneOf("", "", "!", "/", "!/", " "),
        Part.Array[1, 3],
        Gen.OneOf("", "", "/", "  "),
        (start, parts, end) => start + string.Join('/', parts) + end);

    [Fact]
    public void Random_patterns_leave_the_files_that_git_leaves()
    {
        Project.Commit();
        foreach (var path in Folders.SelectMany(folder => Files.Select(file => folder + file)))
        {
            Project.Write(path, "");
        }

        var random = new PCG(1, 20);
        for (var round = 0; round < 300; round++)
        {
            var (outer, inner) = (Lines(), Lines());
            Project.Write(".gitignore", outer).Write("a/.gitignore", inner);
            var tree = new DiskTree(Project.Root);

            var ours = new SourceFiles(tree, Settings.Default) { Skips = new IgnoreFiles(tree).Ignore }.Under("");

            var gits = Project.Git("ls-files", "-z", "--others", "--exclude-standard")
                .Split('\0').Where(TreePath.IsPython);
            Assert.True(gits.ToHashSet().SetEquals(ours), $".gitignore:\n{outer}\na/.gitignore:\n{inner}");
        }

        string Lines() => string.Join('\n', Line.Array[1, 4].Generate(random, null, out _));
    }
}
