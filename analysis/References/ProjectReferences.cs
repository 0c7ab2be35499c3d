using System.Collections.Concurrent;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Syntax.Notebooks;

namespace Floorwalker.Analysis.References;

/// <summary>
/// Where a project spells a name. Nothing is read before the first question, and then only the files that spell the
/// name are parsed. One check's threads share it.
/// </summary>
/// <remarks>
/// A file is bound afresh here, so its declarations are not the objects in its summary. Compare them by line and name.
/// </remarks>
internal sealed class ProjectReferences(
    ISourceTree tree, ProjectFolders folders, ICache cache, CancellationToken cancellation)
{
    /// <summary>Bound files take some thirty times the size of their source, so only this much is kept.</summary>
    private const long MostKeptSourceBytes = 6_000_000;

    /// <summary>A larger file is generated, and holds no calls worth following.</summary>
    private const int LargestFile = 1_000_000;

    private readonly Lazy<NameIndex> _index = new(() => new NameIndex(tree, folders, cache, cancellation));
    private readonly ConcurrentDictionary<uint, List<string>> _paths = new();
    private readonly ConcurrentDictionary<(ISourceTree, string), KeptFile> _files = new();
    private readonly Lock _eviction = new();
    private long _keptBytes;
    private long _requests;

    /// <summary>Every file could be read, so a name that none spells is not used in the project.</summary>
    public bool IsComplete => _index.Value.IsComplete;

    /// <summary>The references of a project that has no files.</summary>
    public static ProjectReferences None(ISourceTree tree) =>
        new(tree, ProjectFolders.None, new CachePartition(whole: null, ""), CancellationToken.None);

    /// <summary>The paths of the files that spell a name, always in the same order.</summary>
    public IReadOnlyList<string> PathsSpelling(string name) => PathsWith(SpelledNames.HashOf(name, Spelling.Any));

    /// <summary>The paths of the files that spell a name in some way, the nearest to one of them first.</summary>
    public IEnumerable<string> PathsSpelling(string name, string near, Spelling spelling = Spelling.Any) =>
        PathsWith(SpelledNames.HashOf(name, spelling))
            .GroupBy(path => path.AsSpan().CommonPrefixLength(near))
            .OrderByDescending(alike => alike.Key)
            .SelectMany(alike => alike);

    public bool Spells(string path, string name) => _index.Value.Has(path, SpelledNames.HashOf(name, Spelling.Any));

    /// <summary>One of the project's files; null when it cannot be parsed.</summary>
    public FileReferences? In(string path) => In(tree, path);

    /// <summary>One file of any tree, such as a dependency's release; null when it cannot be parsed.</summary>
    public FileReferences? In(ISourceTree files, string path)
    {
        var kept = _files.GetOrAdd((files, path), _ => new KeptFile(entry => Bind(files, path, entry)));
        kept.LastRequest = Interlocked.Increment(ref _requests);
        return kept.References.Value;
    }

    private List<string> PathsWith(uint hash) => _paths.GetOrAdd(hash, _index.Value.PathsWith);

    private FileReferences? Bind(ISourceTree files, string path, KeptFile entry)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            if (Notebook.ReadCode(files, path) is not { Length: <= LargestFile } bytes)
            {
                return null;
            }

            MakeRoomFor(entry, bytes.Length);
            return new FileReferences(path, Binder.Bind(PythonParser.Parse(bytes), TreePath.IsStub(path)));
        }
        catch (Exception error) when (UnreadableException.ReasonOf(error) is not null)
        {
            // A file that is to be checked, or that a look-up needs, is named as unchecked where it is read for that.
            return null;
        }
    }

    /// <summary>Lets go of the files that were asked for longest ago, until another fits.</summary>
    private void MakeRoomFor(KeptFile entry, int bytes)
    {
        lock (_eviction)
        {
            while (_keptBytes + bytes > MostKeptSourceBytes)
            {
                var oldest = _files.Where(file => file.Value.Bytes > 0).MinBy(file => file.Value.LastRequest);
                _files.TryRemove(oldest);
                _keptBytes -= oldest.Value.Bytes;
            }

            entry.Bytes = bytes;
            _keptBytes += bytes;
        }
    }

    private sealed class KeptFile
    {
        public KeptFile(Func<KeptFile, FileReferences?> bind) => References = new(() => bind(this));

        public Lazy<FileReferences?> References { get; }

        /// <summary>The size of its source, once that has been read.</summary>
        public int Bytes { get; set; }

        public long LastRequest { get; set; }
    }
}
