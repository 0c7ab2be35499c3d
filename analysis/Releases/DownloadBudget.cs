using System.Collections.Concurrent;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>What one check may spend on releases: time, memory, downloaded bytes and scratch files.</summary>
internal sealed class DownloadBudget(ReleaseOptions options, MemoryBudget memory, CancellationToken cancellation)
    : IDisposable
{
    private readonly long _started = options.Clock.GetTimestamp();
    private readonly ConcurrentQueue<FileStream> _scratchFiles = new();
    private long _downloaded;

    public ReleaseOptions Options => options;

    public MemoryBudget Memory => memory;

    public CancellationToken Cancellation => cancellation;

    public bool IsOverdue => options.Clock.GetElapsedTime(_started) >= options.ReviewTime;

    public void Check()
    {
        cancellation.ThrowIfCancellationRequested();
        if (IsOverdue)
        {
            throw Exhausted($"the check ran past its limit of {options.ReviewTime.TotalSeconds:N0} s");
        }
    }

    /// <summary>Refuses a download of known size before it starts.</summary>
    public void Expect(long bytes)
    {
        Check();
        if (bytes > options.DownloadBytes - Interlocked.Read(ref _downloaded))
        {
            throw Exhausted($"one check may download at most {options.DownloadBytes >> 20:N0} MB");
        }
    }

    public void Spend(long bytes)
    {
        Expect(bytes);
        Interlocked.Add(ref _downloaded, bytes);
    }

    /// <summary>A file that lasts no longer than the check, even when the process is killed.</summary>
    public FileStream NewScratchFile()
    {
        var path = Path.Join(Path.GetTempPath(), $"floorwalker-{Path.GetRandomFileName()}");
        var onClose = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        try
        {
            var file = new FileStream(path, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.None, 4096, onClose);
            _scratchFiles.Enqueue(file);
            if (onClose == FileOptions.None)
            {
                File.Delete(path);
            }

            return file;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CannotRunException($"No file can be made in the temporary folder {Path.GetTempPath()}.", error);
        }
    }

    public void Dispose()
    {
        while (_scratchFiles.TryDequeue(out var file))
        {
            file.Dispose();
        }
    }

    private static UnreadableException Exhausted(string reason) => new(reason) { IsIncidental = true };
}
