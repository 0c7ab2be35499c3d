namespace Floorwalker.Analysis.Releases;

/// <summary>Turns the many ranges of a file that will be read into few requests for little else.</summary>
internal static class RangePlan
{
    private const int BlockBytes = StoredPieces.BlockBytes;

    /// <summary>Fetching this much that is not wanted costs less than another request.</summary>
    private const int WidestGap = 16 * 1024;

    /// <summary>Requests run side by side, so none should be left with most of the work.</summary>
    private const int LongestRequest = 512 * 1024;

    /// <summary>A made-up archive may list any number of entries that all overlap.</summary>
    private const int MostParts = 20_000;

    /// <summary>Leaves out what is stored already, and what would not stay in memory until it is read.</summary>
    public static List<ByteRange> Requests(IEnumerable<WantedBytes> wanted, StoredPieces stored)
    {
        var pieces = wanted.SelectMany(one => one.Range.ByBlock(BlockBytes), (one, part) => one with { Range = part })
            .Take(MostParts)
            .GroupBy(part => part.Range.Start / BlockBytes)
            .Select(parts => ToFetch([.. parts], stored))
            .OfType<ByteRange>()
            .Take(StoredPieces.MostRecent / 2);
        return ByteRange.JoinNeighbours(pieces, CanShare);
    }

    /// <summary>What to fetch of one block; null when what is stored of it is enough.</summary>
    private static ByteRange? ToFetch(List<WantedBytes> parts, StoredPieces stored)
    {
        var kept = stored.Near(parts[0].Range.Start)?.Range;
        if (parts.TrueForAll(part => kept?.Contains(part.Range) == true))
        {
            return null;
        }

        // A block keeps only one piece, so the new one must contain the old.
        var piece = parts.Select(WithinBlock).Aggregate((all, part) => all.Join(part));
        return kept?.Join(piece) ?? piece;
    }

    private static ByteRange WithinBlock(WantedBytes part)
    {
        var start = part.Range.Start / BlockBytes * BlockBytes;
        return part.Around.Within(new ByteRange(start, start + BlockBytes));
    }

    private static bool CanShare(ByteRange request, ByteRange next) =>
        next.Start - request.End <= WidestGap && request.Join(next).Length <= LongestRequest;
}
