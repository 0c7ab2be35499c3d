namespace Floorwalker.Analysis.Releases;

/// <summary>
/// A large file, kept in the cache as blocks so that a later run loads only those that it reads. The run that made
/// it reads its own scratch copy, and so does not depend on the cache having room.
/// </summary>
/// <param name="make">Gives the same bytes each time, in a scratch file.</param>
internal sealed class StoredFile(ICache cache, string key, Func<FileStream> make)
{
    private const int BlockBytes = 128 * 1024;

    private readonly Lock _lock = new();
    private FileStream? _scratch;

    public bool Exists => KnownLength is not null;

    private long? KnownLength =>
        _scratch?.Length ?? (cache.Read(key) is { Length: sizeof(long) } bytes ? BitConverter.ToInt64(bytes) : null);

    public Stream Open() => new BlockStream(KnownLength ?? Made().Length, BlockBytes, Block);

    /// <summary>Takes the file from a caller that came by it anyway.</summary>
    public void Keep(FileStream scratch)
    {
        lock (_lock)
        {
            scratch.Flush();
            for (var number = 0L; number * BlockBytes < scratch.Length; number++)
            {
                cache.Write($"{key} {number}", BlockOf(scratch, number));
            }

            cache.Write(key, BitConverter.GetBytes(scratch.Length));
            _scratch = scratch;
        }
    }

    /// <summary>Has the next run make it again.</summary>
    public void Forget() => cache.Write(key, []);

    private static byte[] BlockOf(FileStream file, long number)
    {
        var block = new byte[Math.Clamp(file.Length - (number * BlockBytes), 0, BlockBytes)];
        RandomAccess.Read(file.SafeFileHandle, block, number * BlockBytes);
        return block;
    }

    private byte[] Block(long number) =>
        (_scratch is null ? cache.Read($"{key} {number}") : null) ?? BlockOf(Made(), number);

    private FileStream Made()
    {
        lock (_lock)
        {
            if (_scratch is null)
            {
                Keep(make());
            }

            return _scratch!;
        }
    }
}
