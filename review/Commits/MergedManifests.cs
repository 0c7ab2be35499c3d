using System.Collections.Concurrent;
using System.Text;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Review.Commits;

/// <summary>
/// A commit, with what the base branch has done to the manifests since the merge base. A manifest on which the two
/// conflict stays as the commit has it: that merge cannot happen before another push.
/// </summary>
internal sealed class MergedManifests(ISourceTree commit, ISourceTree mergeBase, ISourceTree tip) : ISourceTree
{
    private readonly ConcurrentDictionary<string, IReadOnlyDictionary<string, TreeEntry>> _listings = [];

    private enum ManifestSource { Commit, Tip, Both }

    public IReadOnlyDictionary<string, TreeEntry> List(string folder) => _listings.GetOrAdd(folder, MergeFolder);

    public byte[]? Read(string path) => SourceOf(path) switch
    {
        ManifestSource.Commit => commit.Read(path),
        ManifestSource.Tip => tip.Read(path),
        _ => Merge(path),
    };

    /// <summary>Where a line of a merged file stands in one of its sides; null when that side lacks it.</summary>
    public int? LineIn(ISourceTree side, string path, int line)
    {
        if (SourceOf(path) == ManifestSource.Commit && side == commit)
        {
            return line;
        }

        var text = LinesOf(this, path).ElementAtOrDefault(line - 1);
        var alike = LinesOf(side, path).Index().Where(other => other.Item == text).Select(other => other.Index + 1);
        return alike.Cast<int?>().MinBy(number => Math.Abs(number!.Value - line));
    }

    // A manifest can include a list of any name.
    private static bool MayDeclare(string path) =>
        ProjectFinder.IsManifest(path) || Path.GetExtension(path) is ".txt" or ".in" or ".pip" or ".lock";

    private static string[] LinesOf(ISourceTree tree, string path) =>
        Encoding.UTF8.GetString(tree.Read(path) ?? []).Split('\n');

    private static TreeEntry? EntryOf(ISourceTree tree, string path) =>
        tree.List(TreePath.Parent(path)).TryGetValue(TreePath.Name(path), out var entry) ? entry : null;

    private ManifestSource SourceOf(string path)
    {
        if (!MayDeclare(path))
        {
            return ManifestSource.Commit;
        }

        var before = EntryOf(mergeBase, path);
        var atTip = EntryOf(tip, path);
        var atCommit = EntryOf(commit, path);
        if (atTip == before || atTip == atCommit)
        {
            return ManifestSource.Commit;
        }

        if (atCommit == before)
        {
            return ManifestSource.Tip;
        }

        var isEditedOnBothSides = before is not null && atTip is not null && atCommit is not null;
        return isEditedOnBothSides ? ManifestSource.Both : ManifestSource.Commit;
    }

    private byte[]? Merge(string path)
    {
        var own = commit.Read(path);
        return TextMerge.Of(mergeBase.Read(path), own, tip.Read(path)) ?? own;
    }

    private IReadOnlyDictionary<string, TreeEntry> MergeFolder(string folder)
    {
        var entries = new Dictionary<string, TreeEntry>(commit.List(folder));
        var atTip = tip.List(folder);
        foreach (var name in entries.Keys.Union(atTip.Keys).ToList())
        {
            var source = SourceOf(TreePath.Join(folder, name));
            if (source == ManifestSource.Commit)
            {
                continue;
            }

            if (!atTip.TryGetValue(name, out var entry))
            {
                entries.Remove(name);
                continue;
            }

            // The result of a merge has no id until it is made.
            entries[name] = source == ManifestSource.Tip ? entry : new TreeEntry(IsFolder: false);
        }

        return entries;
    }
}
