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
/// <param name="paths">The project's Python files.</param>
internal sealed class ProjectReferences(
    ISourceTree tree, IEnumerable<string> paths, ICache cache, CancellationToken cancellation)
{
    /// <summary>Bound files take some thirty times the size of their source. Past this they are all let go.</summary>
    private const long MostKeptSourceBytes = 6_000_000;

    /// <summary>A larger file is generated, and holds no calls worth following.</summary>
    private const int LargestFile = 1_000_000;

    private readonly Lazy<NameIndex> _index = new(() => new NameIndex(tree, paths, cache, cancellation));
    private readonly ConcurrentDictionary<string, List<string>> _spelling = new();
    private readonly ConcurrentDictionary<(ISourceTree, string), Lazy<FileReferences?>> _files = new();
    private long _keptBytes;

    /// <summary>Every file could be read, so a name that none spells is not used in the project.</summary>
    public bool IsComplete => _index.Value.IsComplete;

    /// <summary>The references of a project that has no files.</summary>
    public static ProjectReferences None(ISourceTree tree) =>
        new(tree, [], new CachePartition(whole: null, ""), CancellationToken.None);

    /// <summary>The paths of the files that spell a name, always in the same order.</summary>
    public IReadOnlyList<string> PathsSpelling(string name) => _spelling.GetOrAdd(name, _index.Value.PathsSpelling);

    /// <summary>The files that spell a name and can be parsed. Each is parsed as it is reached.</summary>
    public IEnumerable<FileReferences> FilesSpelling(string name) =>
        PathsSpelling(name).Select(In).OfType<FileReferences>();

    /// <summary>One of the project's files; null when it cannot be parsed.</summary>
    public FileReferences? In(string path) => In(tree, path);

    /// <summary>One file of any tree, such as a dependency's release; null when it cannot be parsed.</summary>
    public FileReferences? In(ISourceTree files, string path) =>
        _files.GetOrAdd((files, path), _ => new Lazy<FileReferences?>(() => Bind(files, path))).Value;

    private FileReferences? Bind(ISourceTree files, string path)
    {
        cancellation.ThrowIfCancellationRequested();
        try
        {
            if (Notebook.ReadCode(files, path) is not { Length: <= LargestFile } bytes)
            {
                return null;
            }

            MakeRoomFor(bytes.Length);
            return new FileReferences(path, Binder.Bind(PythonParser.Parse(bytes), TreePath.IsStub(path)));
        }
        catch (Exception error) when (UnreadableException.ReasonOf(error) is not null)
        {
            // A file that is to be checked, or that a look-up needs, is named as unchecked where it is read for that.
            return null;
        }
    }

    private void MakeRoomFor(int bytes)
    {
        if (Interlocked.Add(ref _keptBytes, bytes) > MostKeptSourceBytes)
        {
            _files.Clear();
            Interlocked.Exchange(ref _keptBytes, bytes);
        }
    }
}
