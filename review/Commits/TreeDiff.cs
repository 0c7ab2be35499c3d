using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Review.Commits;

/// <summary>The files that differ between two commits. It never opens a folder that both have alike.</summary>
internal static class TreeDiff
{
    public static List<ChangedFile> Between(RemoteObjects objects, string from, string to, Func<string, bool> wanted)
    {
        var differences = new List<BlobDifference>();
        Walk(objects, "", objects.Root(from), objects.Root(to), differences);
        differences.RemoveAll(file => !wanted(file.Path));

        var deleted = new DeletedFiles(differences.FindAll(file => file.NewSha is null));
        var files = new List<ChangedFile>();
        foreach (var file in differences.Where(file => file.NewSha is not null))
        {
            var oldPath = file.OldSha is null ? deleted.TakeSourceOf(file) : file.Path;
            files.Add(new ChangedFile(oldPath, file.Path));
        }

        files.AddRange(deleted.Paths.Select(path => new ChangedFile(path, null)));
        return files;
    }

    private static void Walk(
        RemoteObjects objects, string path, GitEntry? before, GitEntry? after, List<BlobDifference> differences)
    {
        if (before is { Sha.Length: > 0 } && before.Sha == after?.Sha)
        {
            return;
        }

        if (FileSha(before) != FileSha(after))
        {
            differences.Add(new BlobDifference(path, FileSha(before), FileSha(after)));
        }

        var old = ChildrenOf(objects, before);
        var current = ChildrenOf(objects, after);
        foreach (var name in old.Keys.Union(current.Keys))
        {
            var inner = TreePath.Join(path, name);
            Walk(objects, inner, old.GetValueOrDefault(name), current.GetValueOrDefault(name), differences);
        }
    }

    private static Dictionary<string, GitEntry> ChildrenOf(RemoteObjects objects, GitEntry? entry) =>
        entry is { Kind: GitEntryKind.Folder } ? objects.Children(entry) : [];

    private static string? FileSha(GitEntry? entry) => entry is { Kind: not GitEntryKind.Folder } ? entry.Sha : null;

    private sealed record BlobDifference(string Path, string? OldSha, string? NewSha);

    private sealed class DeletedFiles(List<BlobDifference> files)
    {
        private readonly ILookup<string?, string> _byContent = files.ToLookup(file => file.OldSha, file => file.Path);

        private readonly ILookup<string, string> _byName = files.Select(file => file.Path).ToLookup(TreePath.Name);

        /// <summary>Those that no new file was renamed from.</summary>
        public HashSet<string> Paths { get; } = [.. files.Select(file => file.Path)];

        /// <summary>A rename is known by its bytes or, failing that, by a name that no other file had.</summary>
        public string? TakeSourceOf(BlobDifference added)
        {
            var candidates = _byContent[added.NewSha];
            var namesakes = _byName[TreePath.Name(added.Path)];
            if (namesakes.Count() == 1)
            {
                candidates = candidates.Concat(namesakes);
            }

            var source = candidates.FirstOrDefault(Paths.Contains);
            if (source is not null)
            {
                Paths.Remove(source);
            }

            return source;
        }
    }
}
