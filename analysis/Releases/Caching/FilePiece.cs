namespace Floorwalker.Analysis.Releases;

/// <summary>Some bytes of a file, by their positions.</summary>
/// <param name="End">Just past the last.</param>
internal readonly record struct ByteRange(long Start, long End)
{
    public long Length => End - Start;

    public static ByteRange At(long position) => new(position, position + 1);

    /// <summary>Puts ranges in order, and joins each to the one before it where a test allows.</summary>
    public static List<ByteRange> JoinNeighbours(
        IEnumerable<ByteRange> ranges, Func<ByteRange, ByteRange, bool> mayJoin)
    {
        var joined = new List<ByteRange>();
        foreach (var range in ranges.OrderBy(range => range.Start))
        {
            if (joined is [.., var last] && mayJoin(last, range))
            {
                joined[^1] = last.Join(range);
            }
            else
            {
                joined.Add(range);
            }
        }

        return joined;
    }

    public bool Contains(ByteRange other) => Start <= other.Start && other.End <= End;

    /// <summary>The smallest range that contains both.</summary>
    public ByteRange Join(ByteRange other) => new(Math.Min(Start, other.Start), Math.Max(End, other.End));

    /// <summary>The part of it that lies in another, which it must overlap.</summary>
    public ByteRange Within(ByteRange other) => new(Math.Max(Start, other.Start), Math.Min(End, other.End));

    /// <summary>Cuts it wherever a block ends.</summary>
    public IEnumerable<ByteRange> ByBlock(int blockBytes)
    {
        var start = Start;
        while (start < End)
        {
            var endOfBlock = ((start / blockBytes) + 1) * blockBytes;
            yield return new ByteRange(start, Math.Min(endOfBlock, End));
            start = endOfBlock;
        }
    }
}

/// <summary>Some bytes of a file, and where they stand in it.</summary>
internal sealed record FilePiece(long Start, ReadOnlyMemory<byte> Bytes)
{
    public ByteRange Range => new(Start, Start + Bytes.Length);
}
