using System.Formats.Tar;
using System.IO.Compression;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.GitHub;

namespace Floorwalker.Review.Commits;

/// <summary>
/// A commit's Python files and manifests in one download. An archive may omit or rewrite files, so they are known
/// only by the id of their content, and whatever is missing is fetched as a blob.
/// </summary>
internal static class CommitArchive
{
    private const long MostKeptBytes = 96 * 1024 * 1024;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    /// <summary>Whether the analysis may want to read a file.</summary>
    public static bool IsSource(string path) => TreePath.IsCheckable(path) || ProjectFinder.IsManifest(path);

    public static async Task<Dictionary<string, byte[]>> ReadAsync(RemoteRepository repository, string commit)
    {
        var files = new Dictionary<string, byte[]>();
        var job = repository.Session.Cancellation;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(job);
        deadline.CancelAfter(Patience);
        try
        {
            var path = repository.AddressOf($"tarball/{commit}");
            if (await repository.Session.DownloadAsync(path).WaitAsync(deadline.Token) is { } download)
            {
                await using var archive = new TarReader(new GZipStream(download, CompressionMode.Decompress));
                await KeepSourcesAsync(archive, files, deadline.Token);
            }
        }
        catch (Exception error) when (IsBrokenDownload(error) && !job.IsCancellationRequested)
        {
            // What was read so far is sound.
        }

        return files;
    }

    private static bool IsBrokenDownload(Exception error) => error
        is GitHubException
        or HttpRequestException
        or IOException
        or InvalidDataException
        or OverflowException
        or OperationCanceledException;

    private static async Task KeepSourcesAsync(
        TarReader archive, Dictionary<string, byte[]> files, CancellationToken cancellation)
    {
        long kept = 0;
        while (kept < MostKeptBytes)
        {
            var entry = await archive.GetNextEntryAsync(copyData: false, cancellation);
            if (entry is null)
            {
                return;
            }

            if (IsSource(entry.Name) && entry is { DataStream: { } data, Length: <= Limits.FileBytes })
            {
                var bytes = new byte[entry.Length];
                await data.ReadExactlyAsync(bytes, cancellation);
                files[GitEntry.ShaOf(bytes)] = bytes;
                kept += bytes.Length;
            }
        }
    }
}
