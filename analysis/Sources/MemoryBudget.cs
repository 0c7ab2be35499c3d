namespace Floorwalker.Analysis.Sources;

/// <summary>
/// Keeps one check from filling the memory of the process that it shares with others. Files that are each within
/// their limit can add up, so the heap itself is watched, and a check that has used little is never cut short.
/// </summary>
/// <param name="files">How many files the check covers.</param>
/// <param name="heapBytes">The heap past which a check that has used much reads nothing more.</param>
internal sealed class MemoryBudget(int files, long heapBytes = MemoryBudget.UsualHeapBytes)
{
    /// <summary>With the runtime and the garbage between two collections, the process stays under 800 MB.</summary>
    private const long UsualHeapBytes = 520L * 1024 * 1024;

    /// <summary>The files that a pull request can list. A check of more gets a larger heap.</summary>
    private const int UsualFiles = 3_000;

    private const int HeapBytesForEachFurtherFile = 256 * 1024;

    /// <summary>A smaller file cannot take more than about 60 MB, however dense it is.</summary>
    private const int LargeFileBytes = 256 * 1024;

    /// <summary>Bounds the time spent on full collections while the heap is nearly full.</summary>
    private const long BytesBetweenCollections = 48L * 1024 * 1024;

    private static readonly SemaphoreSlim LargeFileTurn = new(1);
    private static readonly Lock CollectionLock = new();

    /// <summary>What the files being parsed, in all checks, are still expected to take.</summary>
    private static long _promised;
    private static long _allocatedAtLastCollection;

    private long _allocated;

    private long Ceiling => heapBytes + ((long)Math.Max(0, files - UsualFiles) * HeapBytesForEachFurtherFile);

    /// <summary>Lets one large file be checked at a time. Call it while holding nothing that others wait for.</summary>
    /// <returns>What ends the turn; null for a file that needs none.</returns>
    public static IDisposable? TakeTurn(int fileBytes, CancellationToken cancellation)
    {
        if (fileBytes < LargeFileBytes)
        {
            return null;
        }

        LargeFileTurn.Wait(cancellation);
        return new TurnRelease();
    }

    /// <summary>Reads a file or an archive's list, and counts what that allocates against the check.</summary>
    /// <exception cref="UnreadableException">There is no room for it.</exception>
    public T Spend<T>(Func<MemoryMeter, T> read)
    {
        RequireRoom(0);
        var before = GC.GetAllocatedBytesForCurrentThread();
        var meter = new MemoryMeter(this);
        try
        {
            return read(meter);
        }
        finally
        {
            Interlocked.Add(ref _promised, -meter.Reserved);
            Interlocked.Add(ref _allocated, GC.GetAllocatedBytesForCurrentThread() - before);
        }
    }

    /// <summary>Sets room aside for a file whose estimate has grown, until it has been read.</summary>
    /// <exception cref="UnreadableException">There is none.</exception>
    public void Reserve(long moreBytes, long estimate)
    {
        Interlocked.Add(ref _promised, moreBytes);
        RequireRoom(estimate);
    }

    private static void CollectGarbage()
    {
        lock (CollectionLock)
        {
            if (GC.GetTotalAllocatedBytes() - _allocatedAtLastCollection >= BytesBetweenCollections)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive, blocking: true, compacting: true);
                _allocatedAtLastCollection = GC.GetTotalAllocatedBytes();
            }
        }
    }

    private void RequireRoom(long estimate)
    {
        var hasUsedLittle = Interlocked.Read(ref _allocated) + estimate < heapBytes / 4;
        if (hasUsedLittle || HasRoom())
        {
            return;
        }

        CollectGarbage();
        if (!HasRoom())
        {
            throw new UnreadableException("the files before it have used up the memory for one check")
            {
                IsIncidental = true,
            };
        }
    }

    private bool HasRoom() => GC.GetTotalMemory(forceFullCollection: false) + Interlocked.Read(ref _promised) < Ceiling;

    private sealed class TurnRelease : IDisposable
    {
        public void Dispose() => LargeFileTurn.Release();
    }
}
