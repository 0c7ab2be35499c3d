namespace Floorwalker.Analysis.Releases;

/// <summary>
/// Keeps a cache folder within its bound without listing it on every run. The length of one file is the number of
/// disk blocks in use, and holding that file is the right to evict.
/// </summary>
internal sealed class CacheLedger(string folder, long mostBytes)
{
    private const int BlockBytes = 4096;

    private readonly Lock _lock = new();
    private long _uncounted;

    /// <summary>Counts an entry that is about to be written, and evicts the least lately used if it must.</summary>
    public void MakeRoom(long bytes)
    {
        lock (_lock)
        {
            _uncounted += Blocks(bytes);
            using var ledger = TryHold();
            if (ledger is null)
            {
                return;
            }

            // An empty ledger is new, or was lost; either way the folder has to be counted.
            var most = mostBytes / BlockBytes;
            var used = ledger.Length;
            if (used == 0 || used + _uncounted > most)
            {
                used = Evict(keep: (most * 3 / 4) - Blocks(bytes));
            }

            ledger.SetLength(used + _uncounted);
            _uncounted = 0;
        }
    }

    private static long Blocks(long bytes) => (bytes / BlockBytes) + 1;

    private FileStream? TryHold()
    {
        if (!Directory.Exists(folder))
        {
            CreateFolder();
        }

        try
        {
            return new(Path.Join(folder, "usage"), FileMode.OpenOrCreate, FileAccess.Write, FileShare.None, 0);
        }
        catch (IOException)
        {
            // Another process holds it, so this entry is counted with the next.
            return null;
        }
    }

    /// <summary>Releases from a private index are no business of the machine's other users.</summary>
    private void CreateFolder()
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(folder);
        }
        else
        {
            var ownerOnly = UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute;
            Directory.CreateDirectory(folder, ownerOnly);
        }

        File.WriteAllText(Path.Join(folder, ".gitignore"), "*\n");
    }

    private long Evict(long keep)
    {
        var options = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        var newestFirst = new DirectoryInfo(folder).EnumerateDirectories("??", options)
            .SelectMany(shard => shard.EnumerateFiles("*", options))
            .Where(file => file.Exists)
            .Select(file => (file.FullName, file.Length, file.LastWriteTimeUtc))
            .OrderByDescending(file => file.LastWriteTimeUtc);
        var (seen, kept) = (0L, 0L);
        foreach (var (path, length, _) in newestFirst)
        {
            seen += Blocks(length);
            if (seen <= keep)
            {
                kept = seen;
            }
            else
            {
                File.Delete(path);
            }
        }

        return kept;
    }
}
