using System.Formats.Tar;
using System.IO.Compression;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// A <c>.tar.gz</c> can be read only from its start, so it is read once and kept as a zip of its Python files and the
/// names of the others.
/// </summary>
internal static class Tarball
{
    private const int HeaderBytes = 1024 * 1024;

    public static bool IsOne(string fileName) =>
        fileName.EndsWith(".tar.gz", StringComparison.OrdinalIgnoreCase)
        || fileName.EndsWith(".tgz", StringComparison.OrdinalIgnoreCase);

    public static Stream OpenAsZip(string id, Func<Stream> open, ICache cache, DownloadBudget budget) =>
        new StoredFile(cache, $"tarball/1 {id}", () => Repack(open(), budget)).Open();

    private static FileStream Repack(Stream tarball, DownloadBudget budget)
    {
        var scratch = budget.NewScratchFile();
        try
        {
            using var gzip = new GZipStream(tarball, CompressionMode.Decompress);
            using var zip = new ZipArchive(scratch, ZipArchiveMode.Create, leaveOpen: true);
            Copy(new MeteredStream(gzip, ArchiveFault.Damage), zip, budget);
            return scratch;
        }
        catch (Exception error) when (ArchiveFault.IsDamage(error))
        {
            scratch.Dispose();
            throw ArchiveFault.Damaged(error);
        }
    }

    private static void Copy(MeteredStream tar, ZipArchive zip, DownloadBudget budget)
    {
        var guard = new TarHeaderGuard(tar);
        using var reader = new TarReader(guard, leaveOpen: true);
        var (entries, names, kept, passed) = (0, 0L, 0L, 0L);
        tar.Allowance = HeaderBytes;
        while (reader.GetNextEntry() is { } entry)
        {
            budget.Check();
            var mark = MarkOf(entry);
            names += entry.Name.Length;
            kept += mark is null ? entry.Length : 0;
            passed += HeaderBytes - tar.Allowance + Math.Min(entry.Length, Limits.TarballBytes);
            if (++entries > Limits.ArchiveEntries || names > Limits.ArchiveListBytes)
            {
                throw new UnreadableException(ArchiveFault.TooManyEntries);
            }

            if (kept > Limits.ExpandedBytes || passed > Limits.TarballBytes)
            {
                throw new UnreadableException(ArchiveFault.ExpandsTooFar);
            }

            tar.Allowance = entry.Length + HeaderBytes;
            using var target = Target(entry, mark, zip);
            guard.ExpectsHeader = false;
            entry.DataStream?.CopyTo(mark is null ? target : Stream.Null);
            guard.ExpectsHeader = true;
            if (tar.Allowance > HeaderBytes)
            {
                throw ArchiveFault.Damaged();
            }
        }
    }

    private static Stream Target(TarEntry entry, string? mark, ZipArchive zip)
    {
        if (entry.EntryType is TarEntryType.Directory or TarEntryType.GlobalExtendedAttributes)
        {
            return Stream.Null;
        }

        // Stored and undated, so that every run makes the same bytes, and their blocks can mix in the cache.
        var copy = zip.CreateEntry(entry.Name, CompressionLevel.NoCompression);
        copy.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        copy.Comment = mark;
        return copy.Open();
    }

    private static string? MarkOf(TarEntry entry) =>
        entry.EntryType is not (TarEntryType.RegularFile or TarEntryType.V7RegularFile) ? ZipTree.OmittedMark
        : !TreePath.IsPython(entry.Name) && !SourceLayout.Reads(TreePath.Name(entry.Name)) ? ZipTree.OmittedMark
        : entry.Length > Limits.FileBytes ? ZipTree.TooLargeMark
        : null;
}
