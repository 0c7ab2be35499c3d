using System.Collections.ObjectModel;
using System.IO.Compression;
using System.IO.Hashing;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>A zip archive, read in place: nothing is unpacked, and only the entries asked for are expanded.</summary>
internal sealed class ZipTree : IPrefetchingTree
{
    /// <summary>The comments of entries that <see cref="Tarball"/> lists without their content.</summary>
    public const string TooLargeMark = "floorwalker: too large", OmittedMark = "floorwalker: omitted";

    private const int LongestPath = 1024;
    private const int UnixLink = 0xA;

    private readonly Dictionary<string, Dictionary<string, TreeEntry>> _folders = new() { [""] = [] };
    private readonly Dictionary<string, ZipArchiveEntry> _files = [];
    private readonly HashSet<string> _counted = [];
    private readonly Action? _onDamage;
    private long _expanded;

    /// <param name="owner">
    /// Names the distribution and its source. Anyone can forge a CRC, so one identifies content only within these.
    /// </param>
    /// <param name="onDamage">Told when the bytes prove to be wrong.</param>
    public ZipTree(Stream archive, string owner, Action? onDamage = null)
    {
        _onDamage = onDamage;
        var metered = new MeteredStream(archive, ArchiveFault.TooManyEntries) { Allowance = Limits.ArchiveListBytes };
        try
        {
            foreach (var entry in new ZipArchive(metered, ZipArchiveMode.Read, leaveOpen: true).Entries)
            {
                Add(entry, owner);
            }
        }
        catch (Exception error) when (ArchiveFault.IsDamage(error))
        {
            throw Damaged(error);
        }

        metered.Allowance = long.MaxValue;
    }

    /// <summary>Told what is about to be read, where the archive has to be fetched.</summary>
    public Action<IEnumerable<WantedBytes>>? Prefetcher { get; init; }

    private EntryRanges Ranges => field ??= new EntryRanges(_files.Values);

    public IReadOnlyDictionary<string, TreeEntry> List(string folder) =>
        _folders.TryGetValue(folder, out var entries) ? entries : ReadOnlyDictionary<string, TreeEntry>.Empty;

    public byte[]? Read(string path)
    {
        if (!_files.TryGetValue(path, out var entry))
        {
            return null;
        }

        if (entry.Length is > Limits.FileBytes or < 0 || entry.Comment == TooLargeMark)
        {
            throw UnreadableException.TooLarge();
        }

        if (entry.Comment == OmittedMark || entry.ExternalAttributes >>> 28 == UnixLink)
        {
            throw new UnreadableException("it is a link, or no source file");
        }

        // The entries share one stream.
        lock (_files)
        {
            if (!_counted.Contains(path))
            {
                CountExpansion(path, entry.Length);
            }

            if (Prefetcher is not null && entry.CompressedLength <= Limits.FileBytes)
            {
                Prefetcher([Ranges.WithNeighbours(entry)]);
            }

            return Expand(entry);
        }
    }

    public void Prefetch(IReadOnlyList<string> paths)
    {
        var entries = paths.Select(_files.GetValueOrDefault).OfType<ZipArchiveEntry>();
        var ranges = entries.Where(entry => entry.CompressedLength <= Limits.FileBytes).Select(EntryRanges.RangeOf);
        Prefetcher?.Invoke(ranges.Select(range => new WantedBytes(range, Around: range)));
    }

    private void CountExpansion(string path, long bytes)
    {
        if (_expanded + bytes > Limits.ExpandedBytes)
        {
            throw new UnreadableException(ArchiveFault.ExpandsTooFar);
        }

        _counted.Add(path);
        _expanded += bytes;
    }

    private UnreadableException Damaged(Exception? cause = null)
    {
        _onDamage?.Invoke();
        return ArchiveFault.Damaged(cause);
    }

    private byte[] Expand(ZipArchiveEntry entry)
    {
        var bytes = new byte[entry.Length];
        try
        {
            using var content = entry.Open();
            content.ReadExactly(bytes);
        }
        catch (Exception error) when (ArchiveFault.IsDamage(error))
        {
            throw Damaged(error);
        }

        // No hash can vouch for an archive read by ranges, and an entry may understate its size.
        return Crc32.HashToUInt32(bytes) == entry.Crc32 ? bytes : throw Damaged();
    }

    private void Add(ZipArchiveEntry entry, string owner)
    {
        var path = entry.FullName.Length > LongestPath ? null : TreePath.Resolve("", entry.FullName);
        if (string.IsNullOrEmpty(path) || entry.FullName[^1] is '/' or '\\')
        {
            return;
        }

        _files[path] = entry;
        var id = entry.Comment.Length > 0 ? null : $"{owner} {TreePath.Name(path)} {entry.Length} {entry.Crc32:x}";
        AddToFolders(path, new TreeEntry(IsFolder: false, id));
        if (_files.Count + _folders.Count > Limits.ArchiveEntries)
        {
            throw new UnreadableException(ArchiveFault.TooManyEntries);
        }
    }

    /// <summary>Lists an entry in its folder, and each folder that is new in the one above it.</summary>
    private void AddToFolders(string path, TreeEntry item)
    {
        var folder = TreePath.Parent(path);
        if (!_folders.TryGetValue(folder, out var entries))
        {
            entries = _folders[folder] = [];
            AddToFolders(folder, new TreeEntry(IsFolder: true));
        }

        entries[TreePath.Name(path)] = item;
    }
}
