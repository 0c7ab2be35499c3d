using System.Formats.Tar;
using System.IO.Compression;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.GitHub;

namespace Floorwalker.Review.Commits;

/// <summary>
/// A commit's Python files in one download. An archive may omit or rewrite files, so they are known only by the id
/// of their content, and whatever is missing is fetched as a blob.
/// </summary>
internal static class CommitArchive
{
    private const long MostKeptBytes = 96 * 1024 * 1024;

    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    public static async Task<Dictionary<string, byte[]>> ReadAsync(RemoteRepository repository, string commit)
    {
        var files = new Dictionary<string, byte[]>();
        var job = repository.Session.Cancellation;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(job);
        deadline.CancelAfter(Patience);
        try
        {
            var path = $"repos/{repository.FullName}/tarball/{commit}";
            if (await repository.Session.DownloadAsync(path).WaitAsync(deadline.Token) is { } download)
            {
                await using var archive = new TarReader(new GZipStream(download, CompressionMode.Decompress));
                await KeepPythonAsync(archive, files, deadline.Token);
            }
        }
        catch (Exception error) when (!job.IsCancellationRequested
            && (error is InvalidDataException or OperationCanceledException || Failures.IsTransient(error)))
        {
            // What was read so far is sound.
        }

        return files;
    }

    private static async Task KeepPythonAsync(
        TarReader archive, Dictionary<string, byte[]> files, CancellationToken cancellation)
    {
        long kept = 0;
        while (kept < MostKeptBytes && await archive.GetNextEntryAsync(copyData: false, cancellation) is { } entry)
        {
            if (entry is { DataStream: { } data, Length: <= Limits.FileBytes } && TreePath.IsCheckable(entry.Name))
            {
                var bytes = new byte[entry.Length];
                await data.ReadExactlyAsync(bytes, cancellation);
                files[GitEntry.ShaOf(bytes)] = bytes;
                kept += bytes.Length;
            }
        }
    }
}
