using System.Collections.Concurrent;
using System.Text;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;

namespace Floorwalker.Review.Commits;

/// <summary>One job's access to a repository's git objects. Each is fetched once, when it is first needed.</summary>
internal sealed class RemoteObjects(RemoteRepository repository, ObjectCache cache)
{
    /// <summary>An archive takes two requests and GitHub's time to pack it, so a few blobs are quicker.</summary>
    private const int FewestBlobsForArchive = 5;

    /// <summary>An installation has 5,000 requests an hour, so past these even a large archive is better.</summary>
    private const int MostBlobsBeforeArchive = 100;

    /// <summary>About as much of an archive as comes in the time of one request.</summary>
    private const int ArchiveBytesPerRequest = 2 * 1024 * 1024;

    private const int BytesOfAnEntry = 300;

    private readonly ConcurrentDictionary<string, Lazy<GitEntry>> _folders = [];
    private readonly ConcurrentDictionary<string, Lazy<byte[]>> _loading = [];
    private readonly ConcurrentDictionary<string, Lazy<Dictionary<string, byte[]>>> _archives = [];
    private readonly ConcurrentDictionary<string, int> _blobsFetched = [];

    /// <summary>A commit's root with, unless GitHub cuts the listing short, everything under it.</summary>
    public GitEntry Root(string commit) => Folder(commit, recursive: true);

    public Dictionary<string, GitEntry> Children(GitEntry folder) =>
        folder.Children ?? Folder(folder.Sha, recursive: false).Children!;

    public byte[]? FindCached(GitEntry file) => cache.Find<byte[]>(repository.FullName, file.Sha);

    /// <summary>Whether reading a file would cost no request.</summary>
    public bool IsAtHand(GitEntry file, Func<string?> guess) =>
        file.Size > Limits.FileBytes || FindCached(file) is not null || Confirm(guess, file) is not null;

    /// <summary>Takes note of blobs that are about to be read.</summary>
    /// <returns>Whether they will come from the commit's archive.</returns>
    public bool Expect(string commit, int blobs)
    {
        var worthOfArchive = FewestBlobsForArchive + (Root(commit).Size / ArchiveBytesPerRequest);
        var inAll = _blobsFetched.GetValueOrDefault(commit) + blobs;
        if (inAll > Math.Min(worthOfArchive, MostBlobsBeforeArchive))
        {
            _archives.TryAdd(commit, new(() => Wait(CommitArchive.ReadAsync(repository, commit))));
        }

        return _archives.ContainsKey(commit);
    }

    /// <param name="guess">Text that may be the file's, at no cost in requests. The id proves it or not.</param>
    public byte[] Read(string commit, GitEntry file, Func<string?>? guess = null)
    {
        if (file.Size > Limits.FileBytes)
        {
            throw UnreadableException.TooLarge();
        }

        return cache.GetOrAdd(repository.FullName, file.Sha, () =>
        {
            var bytes = Confirm(guess, file) ?? Load(commit, file.Sha);
            return (bytes, bytes.Length);
        });
    }

    /// <summary>Frees the downloaded archives, which a job must not hold while it waits to write.</summary>
    public void DropArchives() => _archives.Clear();

    private static byte[]? Confirm(Func<string?>? guess, GitEntry file)
    {
        if (guess?.Invoke() is not { } text)
        {
            return null;
        }

        var bytes = Encoding.UTF8.GetBytes(text);
        return GitEntry.ShaOf(bytes) == file.Sha ? bytes : null;
    }

    /// <summary>Analysis is synchronous, and runs on threads of its own.</summary>
    private static T Wait<T>(Task<T> call) => call.GetAwaiter().GetResult();

    private GitEntry Folder(string sha, bool recursive)
    {
        return _folders.GetOrAdd(sha, _ => new Lazy<GitEntry>(FromCache)).Value;

        GitEntry FromCache() => cache.GetOrAdd(repository.FullName, sha, () => FetchFolder(sha, recursive));
    }

    private (GitEntry Folder, long Bytes) FetchFolder(string sha, bool recursive)
    {
        var path = recursive ? $"git/trees/{sha}?recursive=1" : $"git/trees/{sha}";
        var listing = Wait(repository.GetAsync<TreeListing>(path));
        var folder = FolderBuilder.Build(sha, listing.Tree, recursive);
        if (recursive && listing.Truncated == true)
        {
            var (topLevel, bytes) = FetchFolder(sha, recursive: false);
            return (topLevel with { Size = folder.Size }, bytes);
        }

        return (folder, (long)listing.Tree.Count * BytesOfAnEntry);
    }

    // Threads that want one blob share one request, and the job keeps no hold on the bytes afterwards.
    private byte[] Load(string commit, string sha)
    {
        var loading = _loading.GetOrAdd(sha, _ => new(() => FromArchive(commit, sha) ?? FetchBlob(commit, sha)));
        var bytes = loading.Value;
        _loading.TryRemove(sha, out _);
        return bytes;
    }

    private byte[]? FromArchive(string commit, string sha)
    {
        // Two commits of one change share most of their files.
        foreach (var downloaded in _archives.Values.Where(archive => archive.IsValueCreated))
        {
            if (downloaded.Value.TryGetValue(sha, out var bytes))
            {
                return bytes;
            }
        }

        Expect(commit, blobs: 1);
        return _archives.GetValueOrDefault(commit)?.Value.GetValueOrDefault(sha);
    }

    private byte[] FetchBlob(string commit, string sha)
    {
        _blobsFetched.AddOrUpdate(commit, 1, (_, count) => count + 1);
        var blob = Wait(repository.GetAsync<BlobContent>($"git/blobs/{sha}"));
        var bytes = Convert.FromBase64String(blob.Content);
        if (bytes.Length > Limits.FileBytes)
        {
            throw UnreadableException.TooLarge();
        }

        return bytes;
    }
}
