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
    private readonly List<IndexedFile> _files = [];

    public NameIndex(ISourceTree tree, ProjectFolders folders, ICache cache, CancellationToken cancellation)
    {
        _folders = folders;
        _scanner = new FolderScanner(tree, cache);
        _cache = cache;
        _cancellation = cancellation;
        Add(folders.Root, isKeptAbove: false);
        if (_files.Count > MostFiles)
        {
            _files.RemoveRange(MostFiles, _files.Count - MostFiles);
            IsComplete = false;
        }
    }

    /// <summary>Every file could be read, so a name that none spells is not used in the project.</summary>
    public bool IsComplete { get; private set; } = true;

    private Dictionary<string, SpelledNames> ByPath =>
        field ??= _files.ToDictionary(file => file.Path, file => file.Names);

    /// <summary>The files that have a hash of <see cref="SpelledNames"/>, always in the same order.</summary>
    public List<string> PathsWith(uint hash) =>
        [.. _files.Where(file => file.Names.Contains(hash)).Select(file => file.Path)];

    public bool Has(string path, uint hash) => ByPath.GetValueOrDefault(path)?.Contains(hash) == true;

    /// <summary>Adds all the files below a folder. False when their names may not be cached.</summary>
    /// <param name="isKeptAbove">A folder around it will be cached whole, so this one need not be.</param>
    private bool Add(string folder, bool isKeptAbove)
    {
        _cancellation.ThrowIfCancellationRequested();
        if (_files.Count > MostFiles)
        {
            return false;
        }

        if (_folders.VersionOf(folder) is not { } version)
        {
            return AddListed(folder, isKeptAbove);
        }

        var key = $"{FolderScanner.Format} tree {folder} {version}";
        if (_cache.Read(key, input => input.ReadList(() => IndexedFile.Read(input))) is { } stored)
        {
            _files.AddRange(stored);
            return true;
        }

        var first = _files.Count;
        var isSettled = AddListed(folder, isKeptAbove: true);
        if (isSettled && !isKeptAbove)
        {
            _cache.Write(key, output => output.WriteList(_files[first..], file => file.Write(output)));
        }

        return isSettled;
    }

    private bool AddListed(string folder, bool isKeptAbove)
    {
        var entries = _folders.List(folder)
            .OrderBy(entry => entry.Path, StringComparer.Ordinal)
            .ToLookup(entry => entry.IsFolder, entry => entry.Path);
        var room = MostFiles + 1 - _files.Count;
        var isSettled = AddFiles([.. entries[false].Where(path => !TreePath.IsStub(path)).Take(room)]);
        foreach (var inner in entries[true])
        {
            isSettled &= Add(inner, isKeptAbove);
        }

        return isSettled && _files.Count <= MostFiles;
    }

    private bool AddFiles(List<string> paths)
    {
        if (paths.Count == 0)
        {
            return true;
        }

        var scanned = _scanner.Scan(paths);
        IsComplete &= !scanned.Names.Contains(null);
        _files.AddRange(paths.Zip(scanned.Names, (path, names) => new IndexedFile(path, names ?? SpelledNames.None)));
        return scanned.IsSettled;
    }

    private readonly record struct IndexedFile(string Path, SpelledNames Names)
    {
        public static IndexedFile Read(BinaryReader input) => new(input.ReadString(), SpelledNames.Read(input));

        public void Write(BinaryWriter output)
        {
            output.Write(Path);
            Names.Write(output);
        }
    }
}
