using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>Which of a release's files an outline is made of.</summary>
internal enum OutlinePart
{
    /// <summary>One file for each module: its stub, or else its source.</summary>
    Declared,

    /// <summary>The sources that have a stub beside them.</summary>
    BehindStubs,
}

/// <summary>
/// Outlines one part of a release. Its folders are read one at a time, outermost first, so a question that an early one
/// answers downloads no more. What has been read is cached, with the folders that are left. Thread-safe.
/// </summary>
internal sealed class OutlineReader(Release release, OutlinePart part, ICache cache)
{
    /// <summary>A release with more source than this is not outlined whole.</summary>
    private const long SourceBudgetBytes = 48L << 20;

    /// <summary>Null for a release that may change, such as a folder.</summary>
    private readonly string? _key = release.Candidate.Id is { } id ? $"outline/3 {part} {id}" : null;

    private readonly Lock _lock = new();
    private Progress? _progress;
    private bool _hasFailed;

    /// <summary>The outline of all its modules; null when some could not be read.</summary>
    public LibraryOutline? Whole
    {
        get
        {
            lock (_lock)
            {
                return MayHold(_ => false) ? null : _progress!.Joined();
            }
        }
    }

    /// <summary>Whether some part of it passes a test. A release that cannot be read whole may, so it passes.</summary>
    public bool MayHold(Func<LibraryOutline, bool> test)
    {
        lock (_lock)
        {
            _progress ??= Stored() ?? new Progress([], new Queue<string>([""]));
            if (_hasFailed || _progress.Parts.Exists(test.Invoke))
            {
                return true;
            }

            return _progress.Folders.Count > 0 && ReadUntil(test, _progress);
        }
    }

    private Progress? Stored() => _key is null ? null : cache.Read(_key, Progress.Read);

    private bool ReadUntil(Func<LibraryOutline, bool> test, Progress progress)
    {
        var isFound = false;
        try
        {
            while (!isFound && progress.Folders.Count > 0 && progress.BytesRead <= SourceBudgetBytes)
            {
                progress.Parts.Add(ReadNextFolder(progress));
                isFound = test(progress.Parts[^1]);
            }
        }
        catch (UnreadableException)
        {
            _hasFailed = true;
            return true;
        }

        if (_key is not null)
        {
            cache.Write(_key, progress.Write);
        }

        _hasFailed = !isFound && progress.Folders.Count > 0;
        return isFound || _hasFailed;
    }

    private LibraryOutline ReadNextFolder(Progress progress)
    {
        var folder = progress.Folders.Dequeue();
        var outline = new LibraryOutline();
        var files = release.UnwatchedFiles;
        var entries = files.List(folder);
        foreach (var (name, entry) in entries.OrderBy(item => item.Key, StringComparer.Ordinal))
        {
            var path = TreePath.Join(folder, name);
            if (entry.IsFolder && HoldsApi(name))
            {
                progress.Folders.Enqueue(path);
            }
            else if (!entry.IsFolder && PartOf(name, entries) == part)
            {
                var source = files.Read(path) ?? [];
                progress.BytesRead += source.Length;
                OutlineScanner.Scan(source, ModuleName(path), outline);
            }
        }

        return outline;
    }

    /// <summary>Null for a file that is in neither.</summary>
    private static OutlinePart? PartOf(string name, IReadOnlyDictionary<string, TreeEntry> folder)
    {
        if (!TreePath.IsPython(name) || name == "conftest.py")
        {
            return null;
        }

        var hasStub = !TreePath.IsStub(name) && folder.ContainsKey(Path.ChangeExtension(name, ".pyi"));
        return hasStub ? OutlinePart.BehindStubs : OutlinePart.Declared;
    }

    /// <summary>
    /// A library's own tests are no API, and nor are its copies of other libraries. <c>test</c> and <c>testing</c>
    /// often are, as in Django.
    /// </summary>
    private static bool HoldsApi(string folder) =>
        folder is not ("tests" or "__pycache__" or "locale" or "_vendor" or "vendored" or "distutils")
        && !folder.AsSpan().ContainsAny('.', '-');

    private static string ModuleName(string path)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        var folder = TreePath.Parent(path);
        var stem = name == "__init__" ? folder : TreePath.Join(folder, name);
        return stem.Replace('/', '.');
    }

    /// <summary>The outlines of the folders that have been read, and the folders that have not.</summary>
    private sealed record Progress(List<LibraryOutline> Parts, Queue<string> Folders)
    {
        public long BytesRead { get; set; }

        public static Progress Read(BinaryReader reader)
        {
            var outline = LibraryOutline.Read(reader);
            var folders = new Queue<string>(reader.ReadList(reader.ReadString));
            return new Progress([outline], folders) { BytesRead = reader.ReadInt64() };
        }

        public void Write(BinaryWriter writer)
        {
            LibraryOutline.Join(Parts).Write(writer);
            writer.WriteList(Folders.ToList(), writer.Write);
            writer.Write(BytesRead);
        }

        public LibraryOutline Joined()
        {
            if (Parts.Count != 1)
            {
                var joined = LibraryOutline.Join(Parts);
                Parts.Clear();
                Parts.Add(joined);
            }

            return Parts[0];
        }
    }
}
