using System.Globalization;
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
    /// A folder's names are kept as one entry, which holds until one of its files changes. Where reading is costly, as
    /// in a commit on GitHub, each file's names are kept too.
    /// </summary>
    private List<SpelledNames> OfFolder(List<string> paths)
    {
        var identities = paths.ConvertAll(Identity);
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
        if (EntryOf(path).ContentId is not { } contentId)
        {
            return Scan(path);
        }

        var key = $"{Format} file {contentId}";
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

    private string? Identity(string path)
    {
        var entry = EntryOf(path);
        return entry.ContentId ?? entry.Stamp?.ToString(CultureInfo.InvariantCulture);
    }

    private TreeEntry EntryOf(string path) => _tree.List(TreePath.Parent(path)).GetValueOrDefault(TreePath.Name(path));

    /// <summary>Null when the file cannot be read.</summary>
    private SpelledNames? Scan(string path)
    {
        try
        {
            var bytes = Notebook.ReadCode(_tree, path) ?? [];
            var isWide = bytes.AsSpan().Contains((byte)0);
            return SpelledNames.In(isWide ? Encoding.UTF8.GetBytes(TextDecoding.Decode(bytes).Text) : bytes);
        }
        catch (UnreadableException) when (TreePath.IsNotebook(path))
        {
            // Nothing can import a notebook, and a damaged one does not run.
            return SpelledNames.None;
        }
        catch (UnreadableException)
        {
            IsComplete = false;
            return null;
        }
    }
}
