using System.Text;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.GitHub.Models;

namespace Floorwalker.Review.Commits;

/// <summary>What a pull request or a merge group changes, with its three commits as lazy trees.</summary>
internal sealed class Change
{
    private readonly RemoteObjects _objects;
    private readonly Dictionary<string, ListedChange> _byNewPath = [];
    private readonly Dictionary<string, ListedChange> _byOldPath = [];

    public Change(RemoteObjects objects, ChangeListing listing)
    {
        _objects = objects;
        Listing = listing;
        Head = new CommitTree(objects, listing.Head, GuessNew);
        MergeBase = new CommitTree(objects, listing.MergeBase, GuessOld);
        var hasBaseMoved = listing.BaseTip != listing.MergeBase;
        BaseTip = hasBaseMoved ? new CommitTree(objects, listing.BaseTip) : MergeBase;
        MergedHead = hasBaseMoved ? new MergedManifests(Head, MergeBase, BaseTip) : Head;
        MergedBase = hasBaseMoved ? new MergedManifests(MergeBase, MergeBase, BaseTip) : MergeBase;
        foreach (var entry in listing.Files.DistinctBy(entry => entry.Filename))
        {
            var file = new ListedChange(entry);
            _byNewPath[entry.Filename] = file;
            if (file.OldPath is not null)
            {
                _byOldPath[file.OldPath] = file;
            }
        }
    }

    public ChangeListing Listing { get; }

    public CommitTree Head { get; }

    public CommitTree MergeBase { get; }

    /// <summary>The branch that the change would be merged into, whose settings judge it.</summary>
    public CommitTree BaseTip { get; }

    /// <summary>The head's code, with the manifests that the merge would have.</summary>
    public ISourceTree MergedHead { get; }

    /// <summary>The merge base's code, with the manifests of the base branch's tip.</summary>
    public ISourceTree MergedBase { get; }

    /// <summary>The head's paths of the files that GitHub has listed.</summary>
    public IEnumerable<string> ListedPaths => _byNewPath.Values.Select(file => file.NewPath).OfType<string>();

    /// <summary>Every changed file. Those that GitHub did not list come from the trees, which blocks.</summary>
    public IReadOnlyList<ChangedFile> AllFiles()
    {
        var files = _byNewPath.Values.Select(file => new ChangedFile(file.OldPath, file.NewPath)).ToList();
        if (!Listing.IsComplete)
        {
            files.AddRange(TreeDiff.Between(_objects, MergeBase.Commit, Head.Commit, IsUnlisted));
        }

        return files;
    }

    /// <summary>Whether GitHub's diff shows a line of the head, so that it can take a comment.</summary>
    public bool Shows(string path, int line) => _byNewPath.GetValueOrDefault(path)?.Patch?.Shows(line) == true;

    /// <summary>Whether GitHub's diff shows a line of the head as added or changed.</summary>
    public bool Adds(string path, int line) => _byNewPath.GetValueOrDefault(path)?.Patch?.Adds(line) == true;

    /// <summary>Where a line of <see cref="MergedHead"/> stands at the head; null when the head lacks it.</summary>
    public int? LineAtHead(string path, int line) => LineIn(Head, path, line);

    /// <summary>The same for the base branch's tip.</summary>
    public int? LineAtTip(string path, int line) => LineIn(BaseTip, path, line);

    private int? LineIn(CommitTree tree, string path, int line) =>
        MergedHead is MergedManifests merged ? merged.LineIn(tree, path, line) : line;

    private bool IsUnlisted(string path) => !_byNewPath.ContainsKey(path) && !_byOldPath.ContainsKey(path);

    private string? GuessNew(string path)
    {
        if (_byNewPath.GetValueOrDefault(path) is not { Patch: { } patch } file)
        {
            return null;
        }

        var old = file.OldPath is null ? [] : MergeBase.ReadIfCached(file.OldPath);
        return old is null ? null : patch.Apply(Encoding.UTF8.GetString(old));
    }

    private string? GuessOld(string path)
    {
        if (_byOldPath.GetValueOrDefault(path) is not { Patch: { } patch } file)
        {
            return null;
        }

        try
        {
            var current = file.NewPath is null ? null : Head.Read(file.NewPath);
            return patch.Revert(Encoding.UTF8.GetString(current ?? []));
        }
        catch (UnreadableException)
        {
            return null;
        }
    }

    private sealed class ListedChange(DiffEntry entry)
    {
        public string? NewPath => entry.Status == "removed" ? null : entry.Filename;

        public string? OldPath => entry.Status is "added" or "copied" ? null : entry.PreviousFilename ?? entry.Filename;

        public Patch? Patch { get; } = entry.Patch is null ? null : new Patch(entry.Patch);
    }
}
