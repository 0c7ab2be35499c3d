using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>The releases in the <c>--find-links</c> folders.</summary>
internal sealed class FolderSource(IReadOnlyList<string> folders, ICache cache, DownloadBudget budget)
{
    private readonly Lazy<ILookup<string, FolderEntry>> _found =
        new(() => folders.SelectMany(List).ToLookup(found => found.Name.Key));

    public bool IsEmpty => folders.Count == 0;

    public IEnumerable<string> Keys => _found.Value.Select(group => group.Key);

    /// <summary>Of several with one version, the best to read comes first.</summary>
    public IEnumerable<ReleaseCandidate> Candidates(string key) => _found.Value[key]
        .OrderByDescending(found => found.Entry is DirectoryInfo)
        .ThenByDescending(found => found.Name.Preference)
        .ThenBy(found => found.Entry.Name, StringComparer.Ordinal)
        .Select(found => new FolderCandidate(found, cache, budget));

    private static List<FolderEntry> List(string folder)
    {
        try
        {
            return [.. new DirectoryInfo(folder).EnumerateFileSystemInfos().SelectMany(Readings)];
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new CannotRunException($"The folder of releases {folder} cannot be read.", error);
        }
    }

    private static IEnumerable<FolderEntry> Readings(FileSystemInfo entry)
    {
        var names = entry is DirectoryInfo ? ReleaseFileName.OfFolder(entry.Name) : ReleaseFileName.OfFile(entry.Name);
        return names.Select(name => new FolderEntry(name, entry));
    }

    private sealed record FolderEntry(ReleaseFileName Name, FileSystemInfo Entry);

    private sealed class FolderCandidate(FolderEntry found, ICache cache, DownloadBudget budget)
        : ReleaseCandidate(found.Name.Version)
    {
        private const int BlockBytes = 64 * 1024;

        public override string? Id => Archive is { Exists: true } file
            ? $"{file.FullName} {file.Length} {file.LastWriteTimeUtc.Ticks} {file.CreationTimeUtc.Ticks}"
            : null;

        private FileInfo? Archive => found.Entry is FileInfo { LinkTarget: not null } link
            ? new(RealPath.Of(link.FullName) ?? link.FullName)
            : found.Entry as FileInfo;

        public override ReleaseContents Open(bool glance)
        {
            if (Archive is not { } file)
            {
                return ReleaseContents.OfFolder(new DiskTree(found.Entry.FullName), found.Name.Key);
            }

            // The file is opened for each block, so a check holds no handle however many archives it reads.
            var bytes = new BlockStream(file.Exists ? file.Length : 0, BlockBytes, number => Block(file, number));
            var zip = Tarball.IsOne(found.Entry.Name) ? Tarball.OpenAsZip($"{Id}", () => bytes, cache, budget) : bytes;
            var owner = $"{Path.GetDirectoryName(found.Entry.FullName)} {found.Name.Key}";
            var archive = budget.Memory.Spend(_ => new ZipTree(zip, owner));
            return ContentsOf(archive, found.Entry.Name, found.Name.Key);
        }

        private static byte[] Block(FileInfo file, long number)
        {
            try
            {
                using var handle = File.OpenHandle(file.FullName);
                var block = new byte[BlockBytes];
                var count = RandomAccess.Read(handle, block, number * BlockBytes);
                return count == BlockBytes ? block : block[..count];
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new UnreadableException("its archive cannot be opened", error);
            }
        }
    }
}
