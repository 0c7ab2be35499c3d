namespace Floorwalker.Analysis.Sources;

/// <summary>
/// A read-only set of files: a folder, a commit, or a release. Paths are relative, with <c>/</c>, and the root is
/// the empty string. Safe to call from several threads; a call may block on the network.
/// </summary>
public interface ISourceTree
{
    /// <summary>What stands directly in a folder; nothing when there is no such folder.</summary>
    IReadOnlyDictionary<string, TreeEntry> List(string folder);

    /// <summary>A file's bytes, or null when there is no such file.</summary>
    /// <exception cref="UnreadableException">The file exists, but is past a limit or damaged.</exception>
    byte[]? Read(string path);
}

/// <param name="ContentId">Equal only for equal bytes, where the tree knows that without reading the file.</param>
public readonly record struct TreeEntry(bool IsFolder, string? ContentId = null)
{
    /// <summary>The tree on disk that listed it, which can tell when it was written.</summary>
    internal DiskTree? Disk { get; init; }
}
