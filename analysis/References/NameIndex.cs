using System.Security.Cryptography;
using System.Text;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax.Notebooks;

namespace Floorwalker.Analysis.References;

/// <summary>Which of a project's files spell which names.</summary>
internal sealed class NameIndex
{
    /// <summary>A project with more files than this is indexed only so far.</summary>
    private const int MostFiles = 20_000;

    private const string Format = "names/1";

    private readonly ISourceTree _tree;
    private readonly ICache _cache;
    private readonly List<(string Path, SpelledNames Names)> _files = [];

    public NameIndex(ISourceTree tree, IEnumerable<string> paths, ICache cache, CancellationToken cancellation)
    {
        _tree = tree;
        _cache = cache;
        var sources = paths.Where(path => !TreePath.IsStub(path)).Take(MostFiles + 1).ToList();
        IsComplete = sources.Count <= MostFiles;
        foreach (var folder in sources.Order(StringComparer.Ordinal).GroupBy(TreePath.Parent))
        {
            cancellation.ThrowIfCancellationRequested();
            List<string> inFolder = [.. folder];
            _files.AddRange(inFolder.Zip(OfFolder(inFolder)));
        }
    }

    /// <summary>Every file could be read, so a name that none spells is not used in the project.</summary>
    public bool IsComplete { get; private set; }

    /// <summary>The paths, always in the same order.</summary>
    public List<string> PathsSpelling(string name)
    {
        var hash = SpelledNames.HashOf(name);
        return [.. _files.Where(file => file.Names.Contains(hash)).Select(file => file.Path)];
    }

    /// <summary>
    /// Where the tree knows its files' identities, as a commit on GitHub does, reading them is costly. A folder's names
    /// are then kept as one entry, and each file's too, for when one of its neighbours changes.
    /// </summary>
    private List<SpelledNames> OfFolder(List<string> paths)
    {
        var identities = paths.ConvertAll(ContentId);
        if (identities.Contains(null))
        {
            return paths.ConvertAll(path => Scan(path) ?? SpelledNames.None);
        }

        var digest = SHA256.HashData(Encoding.UTF8.GetBytes(string.Join(' ', identities)));
        var key = $"{Format} folder {Convert.ToHexString(digest)}";
        if (_cache.Read(key, input => paths.ConvertAll(_ => SpelledNames.Read(input))) is { } stored)
        {
            return stored;
        }

        var scanned = paths.ConvertAll(OfFile);
        var names = scanned.ConvertAll(one => one ?? SpelledNames.None);
        if (!scanned.Contains(null))
        {
            _cache.Write(key, output => names.ForEach(one => one.Write(output)));
        }

        return names;
    }

    private SpelledNames? OfFile(string path)
    {
        var key = $"{Format} file {ContentId(path)}";
        if (_cache.Read(key, SpelledNames.Read) is { } stored)
        {
            return stored;
        }

        var names = Scan(path);
        if (names is not null)
        {
            _cache.Write(key, names.Write);
        }

        return names;
    }

    private string? ContentId(string path) =>
        _tree.List(TreePath.Parent(path)).GetValueOrDefault(TreePath.Name(path)).ContentId;

    /// <summary>Null when the file cannot be read.</summary>
    private SpelledNames? Scan(string path)
    {
        try
        {
            var bytes = Notebook.ReadCode(_tree, path) ?? [];
            var isWide = bytes.AsSpan().Contains((byte)0);
            return SpelledNames.In(isWide ? Encoding.UTF8.GetBytes(TextDecoding.Decode(bytes).Text) : bytes);
        }
        catch (UnreadableException)
        {
            IsComplete = false;
            return null;
        }
    }
}
