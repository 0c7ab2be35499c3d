using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// The outline of one release. Its folders are read one at a time, outermost first, so a question that an early one
/// answers downloads no more. Once it is whole it is cached. Thread-safe.
/// </summary>
/// <param name="key">Where it is cached; null for a release that may change, such as a folder.</param>
internal sealed class ReleaseOutline(Release release, ICache cache, string? key)
{
    /// <summary>A release with more source than this is not outlined whole.</summary>
    private const long SourceBudgetBytes = 48L << 20;

    private readonly Lock _lock = new();
    private readonly List<LibraryOutline> _parts = [];
    private Queue<string>? _folders;
    private LibraryOutline? _whole;
    private long _bytesRead;
    private bool _hasFailed;

    /// <summary>The outline of all its modules; null when some could not be read.</summary>
    public LibraryOutline? Whole
    {
        get
        {
            lock (_lock)
            {
                Start();
                while (IsUnfinished)
                {
                    ReadNextFolder();
                }

                return _whole;
            }
        }
    }

    private bool IsUnfinished => _whole is null && !_hasFailed;

    /// <summary>Whether some part of it passes a test. A release that cannot be read whole may, so it passes.</summary>
    public bool MayHold(Func<LibraryOutline, bool> test)
    {
        lock (_lock)
        {
            Start();
            for (var tested = 0; IsUnfinished; tested++)
            {
                if (tested == _parts.Count)
                {
                    ReadNextFolder();
                }

                if (IsUnfinished && test(_parts[tested]))
                {
                    return true;
                }
            }

            return _whole is null || test(_whole);
        }
    }

    private void Start()
    {
        if (_folders is null)
        {
            _folders = new Queue<string>([""]);
            _whole = key is null ? null : cache.Read(key, LibraryOutline.Read);
        }
    }

    private void ReadNextFolder()
    {
        try
        {
            _parts.Add(ReadFolder(_folders!.Dequeue()));
        }
        catch (UnreadableException)
        {
            _hasFailed = true;
            return;
        }

        if (_folders.Count > 0)
        {
            return;
        }

        _whole = LibraryOutline.Join(_parts);
        _parts.Clear();
        if (key is not null)
        {
            cache.Write(key, _whole.Write);
        }
    }

    private LibraryOutline ReadFolder(string folder)
    {
        var outline = new LibraryOutline();
        var files = release.UnwatchedFiles;
        foreach (var (name, entry) in files.List(folder).OrderBy(item => item.Key, StringComparer.Ordinal))
        {
            var path = TreePath.Join(folder, name);
            if (entry.IsFolder && HoldsApi(name))
            {
                _folders!.Enqueue(path);
            }
            else if (!entry.IsFolder && TreePath.IsPython(name) && name != "conftest.py")
            {
                OutlineScanner.Scan(Read(files, path), ModuleName(path), outline);
            }
        }

        return outline;
    }

    private byte[] Read(ISourceTree files, string path)
    {
        var source = files.Read(path) ?? [];
        _bytesRead += source.Length;
        return _bytesRead > SourceBudgetBytes ? throw UnreadableException.TooLarge() : source;
    }

    /// <summary>A library's own tests are no API. <c>test</c> and <c>testing</c> often are, as in Django.</summary>
    private static bool HoldsApi(string folder) =>
        folder is not ("tests" or "__pycache__") && !folder.AsSpan().ContainsAny('.', '-');

    private static string ModuleName(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        var folder = TreePath.Parent(path);
        var stem = name == "__init__" ? folder : TreePath.Join(folder, name);
        return stem.Replace('/', '.');
    }
}
