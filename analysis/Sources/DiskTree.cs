using System.Collections.Concurrent;
using System.Collections.ObjectModel;
using System.IO.Enumeration;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Floorwalker.Analysis.Sources;

/// <summary>
/// A folder on disk. Each listing is read once, so make a new tree to see later changes. A symbolic link is followed
/// only while it stays inside the folder.
/// </summary>
public sealed class DiskTree(string root) : ISourceTree
{
    private static readonly EnumerationOptions Everything = new() { AttributesToSkip = 0, IgnoreInaccessible = true };

    /// <summary>
    /// Some file systems date a write only this exactly, so a newer file may change and keep its date.
    /// </summary>
    private static readonly TimeSpan ClockTick = TimeSpan.FromSeconds(2);

    private readonly ConcurrentDictionary<string, IReadOnlyDictionary<string, TreeEntry>> _listings = new();
    private readonly ConcurrentDictionary<string, string?> _folders = new();

    /// <summary>The folder's full path, with every link in it resolved.</summary>
    public string Root { get; } = RealPath.Of(root) ?? Path.GetFullPath(root);

    public IReadOnlyDictionary<string, TreeEntry> List(string folder) => _listings.GetOrAdd(folder, ReadFolder);

    public byte[]? Read(string path)
    {
        if (!IsPlain(path) || Locate(TreePath.Parent(path)) is not { } folder)
        {
            return null;
        }

        try
        {
            var file = new FileInfo(Path.Join(folder, TreePath.Name(path)));
            if (file.Exists && IsLink(file))
            {
                file = new FileInfo(Inside(RealPath.Of(file.FullName)) ?? throw UnreadableException.LinkLeavesTree());
            }

            return file.Exists ? ReadFile(file) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new UnreadableException(
                error is UnauthorizedAccessException ? "permission to read it was denied" : "reading it failed", error);
        }
    }

    /// <summary>Whether a folder is reached through a symbolic link, so that its files have another path too.</summary>
    public bool IsAlias(string folder) => Locate(folder) != PathOf(folder);

    public string PathOf(string path) => Path.Join(Root, path.Replace('/', Path.DirectorySeparatorChar));

    /// <summary>A number that changes when a module is written; null when that is not sure.</summary>
    internal ulong? StampOf(string path)
    {
        var file = new FileInfo(PathOf(path));
        if (!TreePath.IsPython(path) || !file.Exists || IsLink(file))
        {
            return null;
        }

        if (DateTime.UtcNow - file.LastWriteTimeUtc < ClockTick)
        {
            return null;
        }

        var place = XxHash3.HashToUInt64(MemoryMarshal.AsBytes(file.FullName.AsSpan()));
        ReadOnlySpan<long> facts = [(long)place, file.Length, file.LastWriteTimeUtc.Ticks];
        return XxHash3.HashToUInt64(MemoryMarshal.AsBytes(facts));
    }

    private static byte[] ReadFile(FileInfo file)
    {
        if (file.Length > Limits.FileBytes)
        {
            throw UnreadableException.TooLarge();
        }

        // A pipe or a device has no length, and opening one could wait for ever.
        return file.Length == 0 ? [] : File.ReadAllBytes(file.FullName);
    }

    /// <summary>The attribute alone also marks what OneDrive keeps, but it is the cheaper to ask.</summary>
    private static bool IsLink(FileSystemInfo entry) =>
        entry.Attributes.HasFlag(FileAttributes.ReparsePoint) && entry.LinkTarget is not null;

    /// <summary>A listing tells these two without a system call for each file.</summary>
    private static (string, bool) NameAndKind(ref FileSystemEntry entry) =>
        (entry.FileName.ToString(), entry.IsDirectory);

    private static bool IsPlain(string path) =>
        !path.Contains('\0', StringComparison.Ordinal) && !path.Split('/', '\\').Contains("..");

    private IReadOnlyDictionary<string, TreeEntry> ReadFolder(string folder)
    {
        if (!IsPlain(folder) || Locate(folder) is not { } real || !Directory.Exists(real))
        {
            return ReadOnlyDictionary<string, TreeEntry>.Empty;
        }

        var entries = new Dictionary<string, TreeEntry>();
        foreach (var (name, isFolder) in new FileSystemEnumerable<(string, bool)>(real, NameAndKind, Everything))
        {
            if (!isFolder || CanEnter(folder, new DirectoryInfo(Path.Join(real, name))))
            {
                entries[name] = new TreeEntry(isFolder) { Disk = this };
            }
        }

        return entries;
    }

    // One link on a path, and none to a folder above it, keeps every walk of the tree finite.
    private bool CanEnter(string folder, DirectoryInfo inner)
    {
        if (!IsLink(inner))
        {
            return true;
        }

        return !IsAlias(folder)
            && Inside(RealPath.Of(inner.FullName)) is { } target
            && !RealPath.IsWithin(inner.FullName, target);
    }

    private string? Locate(string folder) => folder.Length == 0 ? Root : _folders.GetOrAdd(folder, Resolve);

    /// <summary>Below a folder that is reached without a link, only the last part of a path can be one.</summary>
    private string? Resolve(string folder)
    {
        var path = PathOf(folder);
        var isPlain = IsPlain(folder) && TreePath.Name(folder) is not ("" or ".");
        if (isPlain && !IsAlias(TreePath.Parent(folder)) && new FileInfo(path).LinkTarget is null)
        {
            return path;
        }

        return Inside(RealPath.Of(path));
    }

    private string? Inside(string? real) => real is not null && RealPath.IsWithin(real, Root) ? real : null;
}
