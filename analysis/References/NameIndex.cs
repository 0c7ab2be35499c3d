using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.References;

/// <summary>
/// Which of a project's files spell which names. A folder whose version is known is cached with all that is below it,
/// so a change to a large project lists only the folders that it touches.
/// </summary>
internal sealed class NameIndex
{
    /// <summary>A project with more files than this is indexed only so far.</summary>
    private const int MostFiles = 20_000;

    private readonly ProjectFolders _folders;
    private readonly FolderScanner _scanner;
    private readonly ICache _cache;
    private readonly CancellationToken _cancellation;
    private readonly List<IndexedFolder> _parts = [];
    private int _room = MostFiles;

    public NameIndex(ISourceTree tree, ProjectFolders folders, ICache cache, CancellationToken cancellation)
    {
        _folders = folders;
        _scanner = new FolderScanner(tree, cache);
        _cache = cache;
        _cancellation = cancellation;
        Add(folders.Root, isKeptAbove: false);
    }

    /// <summary>Every file could be read, so a name that none spells is not used in the project.</summary>
    public bool IsComplete { get; private set; } = true;

    /// <summary>The files that have a hash of <see cref="SpelledNames"/>, always in the same order.</summary>
    public List<string> PathsWith(uint hash) => [.. _parts.SelectMany(part => part.PathsWith(hash))];

    public bool Has(string path, uint hash) => _parts.Exists(part => part.Has(path, hash));

    /// <summary>Adds all the files below a folder. False when their names may not be cached.</summary>
    /// <param name="isKeptAbove">A folder around it will be cached whole, so this one need not be.</param>
    private bool Add(string folder, bool isKeptAbove)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_room == 0 && !IsComplete)
        {
            return false;
        }

        if (_folders.VersionOf(folder) is not { } version)
        {
            return AddListed(folder, isKeptAbove);
        }

        var key = $"{FolderScanner.Format} tree {folder} {version}";
        var stored = _cache.Read(key) is { } bytes ? new IndexedFolder(folder, bytes) : null;
        if (stored is not null && stored.Count <= _room)
        {
            Add(stored);
            return true;
        }

        var first = _parts.Count;
        var isSettled = AddListed(folder, isKeptAbove: true);
        if (isSettled && !isKeptAbove)
        {
            _cache.Write(key, output => IndexedFolder.Write(_parts[first..], output));
        }

        return isSettled;
    }

    private void Add(IndexedFolder part)
    {
        _parts.Add(part);
        _room -= part.Count;
    }

    private bool AddListed(string folder, bool isKeptAbove)
    {
        var entries = _folders.List(folder)
            .OrderBy(entry => entry.Path, StringComparer.Ordinal)
            .ToLookup(entry => entry.IsFolder, entry => entry.Path);
        var isSettled = AddFiles(folder, [.. entries[false].Where(path => !TreePath.IsStub(path))]);
        foreach (var inner in entries[true])
        {
            isSettled &= Add(inner, isKeptAbove);
        }

        return isSettled;
    }

    private bool AddFiles(string folder, List<string> paths)
    {
        if (paths.Count == 0)
        {
            return true;
        }

        var allFit = paths.Count <= _room;
        var scanned = _scanner.Scan([.. paths.Take(_room)]);
        var files = paths.Zip(scanned.Names, (path, names) => new IndexedFile(path, names ?? SpelledNames.None));
        Add(new IndexedFolder(folder, [.. files]));
        IsComplete &= allFit && !scanned.Names.Contains(null);
        return allFit && scanned.IsSettled;
    }
}
