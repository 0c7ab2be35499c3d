using System.IO.Compression;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// A <c>.tar.gz</c> can be read only from its start, so it is read once and kept as a zip of its Python files and the
/// names of the others.
/// </summary>
internal static class Tarball
{
    public static bool IsOne(string fileName) =>
        fileName.EndsWith(".tar.gz", StringComparison.OrdinalIgnoreCase)
        || fileName.EndsWith(".tgz", StringComparison.OrdinalIgnoreCase);

    public static Stream OpenAsZip(string id, Func<Stream> open, ICache cache, DownloadBudget budget) =>
        new StoredFile(cache, $"tarball/2 {id}", () => Repack(open(), budget)).Open();

    private static FileStream Repack(Stream tarball, DownloadBudget budget)
    {
        var scratch = budget.NewScratchFile();
        try
        {
            using var gzip = new GZipStream(tarball, CompressionMode.Decompress);
            using var zip = new ZipArchive(scratch, ZipArchiveMode.Create, leaveOpen: true);
            Copy(new TarScanner(gzip), zip, budget);
            return scratch;
        }
        catch (Exception error) when (ArchiveFault.IsDamage(error))
        {
            scratch.Dispose();
            throw ArchiveFault.Damaged(error);
        }
    }

    private static void Copy(TarScanner tar, ZipArchive zip, DownloadBudget budget)
    {
        var members = 0;
        var nameBytes = 0L;
        var keptBytes = 0L;
        while (tar.Next() is { } member)
        {
            budget.Check();
            members++;
            nameBytes += member.Path.Length;
            if (members > Limits.ArchiveEntries || nameBytes > Limits.ArchiveListBytes)
            {
                throw new UnreadableException(ArchiveFault.TooManyEntries);
            }

            var mark = MarkOf(member);
            if (mark is null)
            {
                keptBytes += member.Length;
            }

            if (keptBytes > Limits.ExpandedBytes || member.Length > Limits.TarballBytes - tar.Position)
            {
                throw new UnreadableException(ArchiveFault.ExpandsTooFar);
            }

            using var target = AddEntry(member, mark, zip);
            tar.CopyContent(member.Length, mark is null ? target : Stream.Null);
        }
    }

    private static Stream AddEntry(TarMember member, string? mark, ZipArchive zip)
    {
        if (member.Kind == TarMemberKind.Folder)
        {
            return Stream.Null;
        }

        // Stored and undated, so that every run makes the same bytes, and their blocks can mix in the cache.
        var copy = zip.CreateEntry(member.Path, CompressionLevel.NoCompression);
        copy.LastWriteTime = new DateTimeOffset(2000, 1, 1, 0, 0, 0, TimeSpan.Zero);
        copy.Comment = mark;
        return copy.Open();
    }

    /// <summary>Why a member's content is not kept; null when it is.</summary>
    private static string? MarkOf(TarMember member)
    {
        var isWanted = TreePath.IsPython(member.Path) || SourceLayout.Reads(TreePath.Name(member.Path));
        if (member.Kind != TarMemberKind.File || !isWanted)
        {
            return ZipTree.OmittedMark;
        }

        return member.Length > Limits.FileBytes ? ZipTree.TooLargeMark : null;
    }
}
