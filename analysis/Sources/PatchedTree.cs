using System.Collections.Concurrent;

namespace Floorwalker.Analysis.Sources;

/// <summary>A tree with a few files replaced, added or taken away.</summary>
/// <param name="patches">How to read each such file; null for one that is taken away.</param>
public sealed class PatchedTree(ISourceTree under, IReadOnlyDictionary<string, Func<byte[]?>?> patches) : ISourceTree
{
    private readonly ILookup<string, string> _touched =
        patches.Keys.SelectMany(WithFolders).Distinct().ToLookup(TreePath.Parent);

    private readonly ConcurrentDictionary<string, IReadOnlyDictionary<string, TreeEntry>> _listings = new();

    public IReadOnlyDictionary<string, TreeEntry> List(string folder) =>
        _touched.Contains(folder) ? _listings.GetOrAdd(folder, Patch) : under.List(folder);

    public byte[]? Read(string path) => patches.TryGetValue(path, out var read) ? read?.Invoke() : under.Read(path);

    private static IEnumerable<string> WithFolders(string path)
    {
        for (; path.Length > 0; path = TreePath.Parent(path))
        {
            yield return path;
        }
    }

    private Dictionary<string, TreeEntry> Patch(string folder)
    {
        var entries = new Dictionary<string, TreeEntry>(under.List(folder));
        foreach (var path in _touched[folder])
        {
            var isFile = patches.GetValueOrDefault(path) is not null;
            if (isFile || (_touched.Contains(path) && List(path).Count > 0))
            {
                entries[TreePath.Name(path)] = new TreeEntry(IsFolder: !isFile);
            }
            else
            {
                entries.Remove(TreePath.Name(path));
            }
        }

        return entries;
    }
}
