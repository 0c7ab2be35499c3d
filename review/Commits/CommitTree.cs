using System.Collections.Concurrent;
using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Review.Commits;

/// <summary>A commit on GitHub as a source tree. A symbolic link is followed only while it stays inside.</summary>
/// <param name="guess">Text that a path may hold, which saves a request when it is right.</param>
internal sealed class CommitTree(RemoteObjects objects, string commit, Func<string, string?>? guess = null)
    : ISourceTree
{
    private const int MostLinks = 16;

    /// <summary>What is read before an analysis has its turn stays in memory, so it has to be little.</summary>
    private const int MostBytesReadAhead = 1024 * 1024;

    private readonly ConcurrentDictionary<string, IReadOnlyDictionary<string, TreeEntry>> _listings = [];

    public string Commit => commit;

    public IReadOnlyDictionary<string, TreeEntry> List(string folder) => _listings.GetOrAdd(folder, ReadFolder);

    public byte[]? Read(string path)
    {
        var (entry, real) = Locate(path);
        return entry?.Kind switch
        {
            GitEntryKind.File => objects.Read(commit, entry, () => guess?.Invoke(real)),
            GitEntryKind.Link => throw UnreadableException.LinkLeavesTree(),
            _ => null,
        };
    }

    /// <summary>A file's bytes, if they can be had without asking GitHub for them.</summary>
    public byte[]? ReadIfCached(string path) =>
        Locate(path).Entry is { Kind: GitEntryKind.File } file ? objects.FindCached(file) : null;

    /// <summary>Reads some files into the cache if they are few and small, and otherwise only expects them.</summary>
    public void ReadAhead(IReadOnlyCollection<string> paths)
    {
        var missing = Missing(paths);
        var isFew = !objects.Expect(commit, missing.Count);
        if (isFew && missing.Sum(file => file.Size) <= MostBytesReadAhead)
        {
            missing.ForEach(file => objects.Read(commit, file));
        }
    }

    /// <summary>What a path leads to, and its path without links. Only a link that leads out is left a link.</summary>
    public (GitEntry? Entry, string Real) Locate(string path, int linksFollowed = 0)
    {
        var entry = objects.Root(commit);
        var real = "";
        var names = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        foreach (var (index, name) in names.Index())
        {
            if (entry.Kind != GitEntryKind.Folder || objects.Children(entry).GetValueOrDefault(name) is not { } child)
            {
                return (null, path);
            }

            if (child.Kind == GitEntryKind.Link)
            {
                var target = TreePath.Resolve(real, Encoding.UTF8.GetString(objects.Read(commit, child)));
                var rest = names[(index + 1)..];
                if (target is not null && linksFollowed < MostLinks)
                {
                    return Locate(string.Join('/', [target, .. rest]), linksFollowed + 1);
                }

                return (rest.Length == 0 ? child : null, path);
            }

            entry = child;
            real = TreePath.Join(real, name);
        }

        return (entry, real);
    }

    /// <summary>The files among some paths that would each cost a request.</summary>
    private List<GitEntry> Missing(IEnumerable<string> paths)
    {
        var missing = new List<GitEntry>();
        foreach (var path in paths)
        {
            var (entry, real) = Locate(path);
            if (entry is { Kind: GitEntryKind.File } && !objects.IsAtHand(entry, () => guess?.Invoke(real)))
            {
                missing.Add(entry);
            }
        }

        return missing;
    }

    private Dictionary<string, TreeEntry> ReadFolder(string path)
    {
        var entries = new Dictionary<string, TreeEntry>();
        if (Locate(path) is not ({ Kind: GitEntryKind.Folder } folder, var real))
        {
            return entries;
        }

        foreach (var (name, entry) in objects.Children(folder))
        {
            var listed = entry.Kind switch
            {
                GitEntryKind.Folder => new TreeEntry(IsFolder: true),
                GitEntryKind.File => new TreeEntry(IsFolder: false, entry.Sha),
                _ => ListLink(path, name, isBehindLink: real != path),
            };
            if (listed is not null)
            {
                entries[name] = listed.Value;
            }
        }

        return entries;
    }

    /// <summary>Null for a link that a walk must not follow.</summary>
    private TreeEntry? ListLink(string folder, string name, bool isBehindLink)
    {
        // Following a link costs a request, and a name with a dot is no package.
        var hasDot = name.Contains('.', StringComparison.Ordinal);
        if (hasDot || Locate(TreePath.Join(folder, name)) is not ({ Kind: GitEntryKind.Folder }, var target))
        {
            return new TreeEntry(IsFolder: false);
        }

        // One link on a path, and none to a folder above it, keeps every walk of the tree finite.
        if (isBehindLink || TreePath.IsWithin(folder, target))
        {
            return null;
        }

        return new TreeEntry(IsFolder: true);
    }
}
