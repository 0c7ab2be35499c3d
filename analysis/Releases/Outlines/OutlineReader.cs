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

/// <summary>Outlines one part of a release, or takes the outline from the cache.</summary>
internal sealed class OutlineReader(Release release, OutlinePart part, ICache cache)
{
    /// <summary>A release with more source than this is not outlined.</summary>
    private const long SourceBudgetBytes = 48L << 20;

    /// <summary>Null when some file cannot be read, or there is too much to read.</summary>
    public LibraryOutline? Read()
    {
        // A release without an id, such as a folder, may change.
        var key = release.Candidate.Id is { } id ? $"outline/3 {part} {id}" : null;
        if (key is not null && cache.Read(key, StoredOutline.Read) is { } stored)
        {
            return stored.Outline;
        }

        try
        {
            var outline = Scan(release.UnwatchedFiles);
            if (key is not null)
            {
                cache.Write(key, new StoredOutline(outline).Write);
            }

            return outline;
        }
        catch (UnreadableException)
        {
            return null;
        }
    }

    /// <summary>Null when there is too much to read.</summary>
    private LibraryOutline? Scan(ISourceTree files)
    {
        var paths = PathsIn(files);
        (files as IPrefetchingTree)?.Prefetch(paths);
        var outline = new LibraryOutline();
        var bytesRead = 0L;
        foreach (var path in paths)
        {
            var source = files.Read(path) ?? [];
            bytesRead += source.Length;
            if (bytesRead > SourceBudgetBytes)
            {
                return null;
            }

            OutlineScanner.Scan(source, ModuleName(path), outline);
        }

        return outline;
    }

    /// <summary>The outermost come first.</summary>
    private List<string> PathsIn(ISourceTree files)
    {
        var paths = new List<string>();
        var folders = new Queue<string>([""]);
        while (folders.TryDequeue(out var folder))
        {
            var entries = files.List(folder);
            foreach (var (name, entry) in entries.OrderBy(item => item.Key, StringComparer.Ordinal))
            {
                if (entry.IsFolder && HoldsApi(name))
                {
                    folders.Enqueue(TreePath.Join(folder, name));
                }
                else if (!entry.IsFolder && PartOf(name, entries) == part)
                {
                    paths.Add(TreePath.Join(folder, name));
                }
            }
        }

        return paths;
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

    /// <param name="Outline">Null for a release that has proved too large, which is worth remembering too.</param>
    private sealed record StoredOutline(LibraryOutline? Outline)
    {
        public static StoredOutline Read(BinaryReader reader) =>
            new(reader.ReadBoolean() ? LibraryOutline.Read(reader) : null);

        public void Write(BinaryWriter writer)
        {
            writer.Write(Outline is not null);
            Outline?.Write(writer);
        }
    }
}
