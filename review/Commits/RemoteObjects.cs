using System.Collections.Concurrent;
using System.Text;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.GitHub;
using Octokit;

namespace Floorwalker.Review.Commits;

/// <summary>One job's access to a repository's git objects. Each is fetched once, when it is first needed.</summary>
internal sealed class RemoteObjects(RemoteRepository repository, ObjectCache cache)
{
    /// <summary>An installation has 5,000 requests an hour, so one archive serves the blobs past these.</summary>
    private const int BlobsBeforeArchive = 100;

    private const int BytesOfAnEntry = 300;

    private readonly ConcurrentDictionary<string, Lazy<Dictionary<string, GitEntry>>> _listings = [];
    private readonly ConcurrentDictionary<string, Lazy<byte[]>> _loading = [];
    private readonly ConcurrentDictionary<string, Lazy<Dictionary<string, byte[]>>> _archives = [];
    private readonly ConcurrentDictionary<string, int> _fetched = [];

    /// <summary>A commit's root with, unless GitHub cuts the listing short, everything under it.</summary>
    public GitEntry Root(string commit) => new(GitEntryKind.Folder, commit, Children: List(commit, recursive: true));

    public Dictionary<string, GitEntry> Children(GitEntry folder) =>
        folder.Children ?? List(folder.Sha, recursive: false);

    /// <param name="guess">Text that may be the file's, at no cost in requests. The id proves it or not.</param>
    public byte[] Read(string commit, GitEntry file, Func<string?>? guess = null)
    {
        if (file.Size > Limits.FileBytes)
        {
            throw UnreadableException.TooLarge();
        }

        return cache.GetOrAdd(repository.FullName, file.Sha, () =>
        {
            var guessed = guess?.Invoke() is { } text ? Encoding.UTF8.GetBytes(text) : null;
            var bytes = guessed is not null && GitEntry.ShaOf(guessed) == file.Sha ? guessed : Load(commit, file.Sha);
            return (bytes, bytes.Length);
        });
    }

    private static Dictionary<string, GitEntry> Arrange(IEnumerable<TreeItem> items, bool recursive)
    {
        var folders = new Dictionary<string, Dictionary<string, GitEntry>> { [""] = [] };
        foreach (var item in items)
        {
            // A submodule is another repository's commit, which is not read.
            if (item.Type.StringValue == "tree")
            {
                var children = recursive ? Folder(item.Path) : null;
                Add(item.Path, new GitEntry(GitEntryKind.Folder, item.Sha, Children: children));
            }
            else if (item.Type.StringValue == "blob")
            {
                var kind = item.Mode == Octokit.FileMode.Symlink ? GitEntryKind.Link : GitEntryKind.File;
                Add(item.Path, new GitEntry(kind, item.Sha, item.Size));
            }
        }

        return folders[""];

        void Add(string path, GitEntry entry) => Folder(TreePath.Parent(path))[TreePath.Name(path)] = entry;

        Dictionary<string, GitEntry> Folder(string path)
        {
            if (!folders.TryGetValue(path, out var children))
            {
                Add(path, new GitEntry(GitEntryKind.Folder, "", Children: folders[path] = children = []));
            }

            return children;
        }
    }

    private Dictionary<string, GitEntry> List(string sha, bool recursive) => _listings
        .GetOrAdd(sha, _ => new(() => cache.GetOrAdd(repository.FullName, sha, () => FetchListing(sha, recursive))))
        .Value;

    private (Dictionary<string, GitEntry>, long) FetchListing(string sha, bool recursive)
    {
        var trees = repository.Client.Git.Tree;
        var listing = Wait(recursive
            ? trees.GetRecursive(repository.Owner, repository.Name, sha)
            : trees.Get(repository.Owner, repository.Name, sha));
        return listing.Truncated && recursive
            ? FetchListing(sha, recursive: false)
            : (Arrange(listing.Tree, recursive), (long)listing.Tree.Count * BytesOfAnEntry);
    }

    // Threads that want one blob share one request, and the job keeps no hold on the bytes afterwards.
    private byte[] Load(string commit, string sha)
    {
        var bytes = _loading.GetOrAdd(sha, _ => new(() => FromArchive(commit, sha) ?? FetchBlob(sha))).Value;
        _loading.TryRemove(sha, out _);
        return bytes;
    }

    private byte[]? FromArchive(string commit, string sha) =>
        _fetched.AddOrUpdate(commit, 1, (_, count) => count + 1) <= BlobsBeforeArchive
            ? null
            : _archives.GetOrAdd(commit, _ => new(() => Wait(CommitArchive.ReadAsync(repository, commit))))
                .Value.GetValueOrDefault(sha);

    private byte[] FetchBlob(string sha)
    {
        var blob = Wait(repository.Client.Git.Blob.Get(repository.Owner, repository.Name, sha));
        var bytes = Convert.FromBase64String(blob.Content);
        return bytes.Length > Limits.FileBytes ? throw UnreadableException.TooLarge() : bytes;
    }

    /// <summary>Analysis is synchronous, and runs on threads of its own.</summary>
    private static T Wait<T>(Task<T> call) => call.GetAwaiter().GetResult();
}
