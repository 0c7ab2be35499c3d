using System.IO.Compression;
using System.Runtime.CompilerServices;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>Some bytes that are about to be read.</summary>
/// <param name="Around">A wider range, of which more may be read later.</param>
internal readonly record struct WantedBytes(ByteRange Range, ByteRange Around);

/// <summary>Where the entries of a zip archive lie in it.</summary>
internal sealed class EntryRanges(IEnumerable<ZipArchiveEntry> entries)
{
    /// <summary>The header before an entry's bytes, less its name, with room for the usual extra fields.</summary>
    private const int HeaderBytes = 30 + 64;

    /// <summary>A folder's own entry, or a marker such as <c>py.typed</c>, does not part two modules.</summary>
    private const int SmallEntryBytes = 2048;

    private static readonly Comparer<ByteRange> ByStart =
        Comparer<ByteRange>.Create((one, other) => one.Start.CompareTo(other.Start));

    /// <summary>The stretches that hold nothing but modules: no compiled code, data or tests.</summary>
    private List<ByteRange> Modules => field ??=
        ByteRange.JoinNeighbours(entries.Where(IsModule).Select(RangeOf), AreAdjacent);

    public static ByteRange RangeOf(ZipArchiveEntry entry)
    {
        var start = OffsetOf(entry);
        return new ByteRange(start, start + HeaderBytes + entry.FullName.Length + entry.CompressedLength);
    }

    /// <summary>An entry, with the modules beside it.</summary>
    public WantedBytes WithNeighbours(ZipArchiveEntry entry)
    {
        var range = RangeOf(entry);
        var found = Modules.BinarySearch(range, ByStart);
        var stretch = Modules.ElementAtOrDefault(found >= 0 ? found : ~found - 1);
        return new WantedBytes(range, stretch.Contains(range) ? stretch : range);
    }

    private static bool IsModule(ZipArchiveEntry entry) =>
        TreePath.IsPython(entry.FullName) && !entry.FullName.Contains("/tests/", StringComparison.Ordinal);

    private static bool AreAdjacent(ByteRange stretch, ByteRange next) => next.Start <= stretch.End + SmallEntryBytes;

    /// <summary>The framework reads this from the archive's directory, and has no public name for it.</summary>
    [UnsafeAccessor(UnsafeAccessorKind.Field, Name = "_offsetOfLocalHeader")]
    private static extern ref long OffsetOf(ZipArchiveEntry entry);
}
