using System.Collections.Concurrent;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>Several folders of a tree, laid over each other as an installer would; the first wins.</summary>
/// <param name="installs">Whether a name that stands directly in one of them is installed.</param>
internal sealed class ImportRoot(ISourceTree tree, IReadOnlyList<string> roots, Func<string, bool> installs)
    : IPrefetchingTree
{
    private readonly ConcurrentDictionary<string, IReadOnlyDictionary<string, TreeEntry>> _listings = new();

    public IReadOnlyDictionary<string, TreeEntry> List(string folder) => _listings.GetOrAdd(folder, Merge);

    public byte[]? Read(string path) => installs(path.Split('/')[0])
        ? roots.Select(root => tree.Read(TreePath.Join(root, path))).FirstOrDefault(bytes => bytes is not null)
        : null;

    public void Prefetch(IReadOnlyList<string> paths) =>
        (tree as IPrefetchingTree)?.Prefetch([.. roots.SelectMany(_ => paths, TreePath.Join)]);

    private IReadOnlyDictionary<string, TreeEntry> Merge(string folder)
    {
        var merged = new Dictionary<string, TreeEntry>();
        foreach (var root in roots)
        {
            foreach (var (name, entry) in tree.List(folder.Length == 0 ? root : TreePath.Join(root, folder)))
            {
                if (installs(folder.Length == 0 ? name : folder.Split('/')[0]))
                {
                    merged.TryAdd(name, entry);
                }
            }
        }

        return merged;
    }
}
