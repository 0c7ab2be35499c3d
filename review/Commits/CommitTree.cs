using System.Collections.Concurrent;
using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Review.Commits;

/// <summary>A commit on GitHub as a source tree. A symbolic link is followed only while it stays inside.</summary>
/// <param name="guess">Text that a path may hold, which saves a request when it is right.</param>
internal sealed class CommitTree(RemoteObjects objects, string commit, Func<string, string?> guess) : ISourceTree
{
    private const int MostLinks = 16;

    private readonly ConcurrentDictionary<string, IReadOnlyDictionary<string, TreeEntry>> _listings = [];

    public string Commit => commit;

    public IReadOnlyDictionary<string, TreeEntry> List(string folder) => _listings.GetOrAdd(folder, ReadFolder);

    public byte[]? Read(string path) => Locate(path) switch
    {
        ({ Kind: GitEntryKind.File } file, var real) => objects.Read(commit, file, () => guess(real)),
        ({ Kind: GitEntryKind.Link }, _) => throw UnreadableException.LinkLeavesTree(),
        _ => null,
    };

    private Dictionary<string, TreeEntry> ReadFolder(string path)
    {
        var entries = new Dictionary<string, TreeEntry>();
        if (Locate(path) is not ({ Kind: GitEntryKind.Folder } folder, var real))
        {
            return entries;
        }

        foreach (var (name, entry) in objects.Children(folder))
        {
            if (entry.Kind != GitEntryKind.Link)
            {
                entries[name] = entry.Kind == GitEntryKind.Folder ? new(IsFolder: true) : new(false, entry.Sha);
            }
            else if (name.Contains('.', StringComparison.Ordinal)
                || Locate(TreePath.Join(path, name)) is not ({ Kind: GitEntryKind.Folder }, var target))
            {
                // Following a link costs a request, and a name with a dot is no package.
                entries[name] = new TreeEntry(IsFolder: false);
            }
            else if (real == path && !TreePath.IsWithin(path, target))
            {
                // One link on a path, and none to a folder above it, keeps every walk of the tree finite.
                entries[name] = new TreeEntry(IsFolder: true);
            }
        }

        return entries;
    }

    /// <summary>What a path leads to, and its path without links. Only a link that leads out is left a link.</summary>
    private (GitEntry? Entry, string Real) Locate(string path, int links = 0)
    {
        var (entry, real) = (objects.Root(commit), "");
        var names = path.Split('/', StringSplitOptions.RemoveEmptyEntries);
        foreach (var (index, name) in names.Index())
        {
            if (entry.Kind != GitEntryKind.Folder || !objects.Children(entry).TryGetValue(name, out entry))
            {
                return (null, path);
            }

            if (entry.Kind == GitEntryKind.Link)
            {
                var target = TreePath.Resolve(real, Encoding.UTF8.GetString(objects.Read(commit, entry)));
                return target is not null && links < MostLinks
                    ? Locate(string.Join('/', [target, .. names[(index + 1)..]]), links + 1)
                    : (index == names.Length - 1 ? entry : null, path);
            }

            real = TreePath.Join(real, name);
        }

        return (entry, real);
    }
}
