using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>A lock file that has to be made again, because its manifest was edited.</summary>
/// <param name="Command">The command that usually does so, in the file's folder.</param>
public sealed record StaleLock(string Path, string Command)
{
    /// <summary>The lock files that are made from one manifest.</summary>
    internal static IEnumerable<StaleLock> After(ISourceTree tree, string manifest) =>
        Candidates(tree, manifest).Where(candidate => tree.HasFile(candidate.Path));

    private static IEnumerable<StaleLock> Candidates(ISourceTree tree, string manifest)
    {
        var folder = TreePath.Parent(manifest);
        var name = TreePath.Name(manifest);
        if (name == "pyproject.toml")
        {
            var workspace = new ProjectFinder(tree).WorkspaceRootOf(folder) ?? folder;
            return
            [
                new(TreePath.Join(workspace, "uv.lock"), "uv lock"),
                new(TreePath.Join(folder, "poetry.lock"), "poetry lock"),
                new(TreePath.Join(folder, "pdm.lock"), "pdm lock"),
                new(TreePath.Join(folder, "pylock.toml"), "pip lock ."),
            ];
        }

        if (name == "Pipfile")
        {
            return [new($"{manifest}.lock", "pipenv lock")];
        }

        return System.IO.Path.GetExtension(name) switch
        {
            ".in" => [new(System.IO.Path.ChangeExtension(manifest, ".txt"), "pip-compile")],
            ".py" => [new($"{manifest}.lock", "uv lock --script")],
            ".yml" or ".yaml" => [new(TreePath.Join(folder, "conda-lock.yml"), "conda-lock")],
            _ => [],
        };
    }
}
