namespace Floorwalker.Analysis.Releases;

/// <summary>
/// What has been fetched of a file that is read by ranges: of each block, one piece. The latest are kept in memory too,
/// so that reading does not depend on the cache having room.
/// </summary>
internal sealed class StoredPieces(ICache cache, string key)
{
    public const int BlockBytes = 64 * 1024;

    /// <summary>The pieces that are kept in memory.</summary>
    public const int MostRecent = 256;

    private readonly OrderedDictionary<long, FilePiece> _recent = [];

    /// <summary>The piece of the block that a position lies in, which need not hold that position.</summary>
    public FilePiece? Near(long position)
    {
        var number = position / BlockBytes;
        if (_recent.TryGetValue(number, out var piece))
        {
            return piece;
        }

        if (cache.Read($"{key} {number}") is not { Length: > sizeof(long) } entry)
        {
            return null;
        }

        return Remember(number, entry);
    }

    /// <summary>Keeps the bytes of a range, in place of what was kept of its blocks.</summary>
    public void Keep(ByteRange range, Stream bytes)
    {
        foreach (var part in range.ByBlock(BlockBytes))
        {
            var number = part.Start / BlockBytes;
            var entry = new byte[sizeof(long) + part.Length];
            BitConverter.TryWriteBytes(entry, part.Start);
            bytes.ReadExactly(entry.AsSpan(sizeof(long)));
            cache.Write($"{key} {number}", entry);
            Remember(number, entry);
        }
    }

    /// <param name="entry">The piece's start, and then its bytes.</param>
    private FilePiece Remember(long number, byte[] entry)
    {
        var piece = new FilePiece(BitConverter.ToInt64(entry), entry.AsMemory(sizeof(long)));
        _recent.Remove(number);
        _recent.Add(number, piece);
        if (_recent.Count > MostRecent)
        {
            _recent.RemoveAt(0);
        }

        return piece;
    }
}
