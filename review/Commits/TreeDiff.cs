using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Review.Commits;

/// <summary>The files that differ between two commits. It never opens a folder that both have alike.</summary>
internal static class TreeDiff
{
    public static IEnumerable<ChangedFile> Between(
        RemoteObjects objects, string from, string to, Func<string, bool> wanted)
    {
        var differences = Walk(objects, "", objects.Root(from), objects.Root(to))
            .Where(file => wanted(file.Path)).ToList();
        var gone = differences.Where(file => file.New is null).ToDictionary(file => file.Path, file => file.Old!);
        var byContent = gone.ToLookup(file => file.Value, file => file.Key);
        var byName = gone.Keys.ToLookup(TreePath.Name);
        foreach (var (path, old, sha) in differences.Where(file => file.New is not null))
        {
            // Without the contents, a rename is known by its bytes or, failing that, by a name that no other had.
            var source = old is not null ? path
                : byContent[sha!].FirstOrDefault(gone.ContainsKey)
                ?? (byName[TreePath.Name(path)].Take(2).ToList() is [var only] && gone.ContainsKey(only) ? only : null);
            gone.Remove(source ?? path);
            yield return new ChangedFile(source, path);
        }

        foreach (var path in gone.Keys)
        {
            yield return new ChangedFile(path, null);
        }
    }

    private static IEnumerable<(string Path, string? Old, string? New)> Walk(
        RemoteObjects objects, string path, GitEntry? before, GitEntry? after)
    {
        if (before is { Sha.Length: > 0 } && before.Sha == after?.Sha)
        {
            yield break;
        }

        if (FileSha(before) != FileSha(after))
        {
            yield return (path, FileSha(before), FileSha(after));
        }

        var (old, current) = (Children(before), Children(after));
        foreach (var name in old.Keys.Union(current.Keys))
        {
            var inner = TreePath.Join(path, name);
            foreach (var file in Walk(objects, inner, old.GetValueOrDefault(name), current.GetValueOrDefault(name)))
            {
                yield return file;
            }
        }

        Dictionary<string, GitEntry> Children(GitEntry? entry) =>
            entry is { Kind: GitEntryKind.Folder } ? objects.Children(entry) : [];

        static string? FileSha(GitEntry? entry) => entry is { Kind: not GitEntryKind.Folder } ? entry.Sha : null;
    }
}
