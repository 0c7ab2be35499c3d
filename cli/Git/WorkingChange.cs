using System.Text;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Cli.Git;

/// <summary>
/// How the working tree differs from its merge base with a ref: commits, staged and unstaged edits, and untracked
/// files.
/// </summary>
internal sealed class WorkingChange : IDisposable
{
    private const string LinkMode = "120000";

    private readonly GitBlobs _blobs;
    private readonly List<ChangedFile> _files = [];
    private readonly Dictionary<string, Func<byte[]?>?> _undo = [];
    private readonly Dictionary<string, string> _links = [];
    private readonly HashSet<string> _untracked = [];

    public WorkingChange(DiskTree repository, string reference)
    {
        _blobs = new GitBlobs(repository.Root);
        using var untracked = new GitProcess(repository.Root, "ls-files", "-z", "--others", "--exclude-standard");
        var commit = FindMergeBase(repository.Root, reference);
        using var diff = new GitProcess(
            repository.Root,
            "diff", "--raw", "-z", "--no-abbrev", "--find-renames", "--ignore-submodules", "--no-ext-diff",
            commit, "--");
        ReadDiff(new Queue<string>(Fields(diff.Finish())));
        var others = Fields(untracked.Finish());
        AddUntracked(others);
        MergeBase = new PatchedTree(repository, _undo);
        UnchangedFolders = new UnchangedFolders(repository.Root, commit, _undo.Keys.Concat(others));
    }

    public IReadOnlyList<ChangedFile> Files => _files;

    /// <summary>The new files among them that were never added to git.</summary>
    public IReadOnlySet<string> Untracked => _untracked;

    /// <summary>
    /// The working tree with the change undone. Unlike the commit itself, it has the same submodules and generated
    /// files as the head, so that these cannot make an older finding look new.
    /// </summary>
    public ISourceTree MergeBase { get; }

    public UnchangedFolders UnchangedFolders { get; }

    public void Dispose() => _blobs.Dispose();

    private static string[] Fields(string output) => output.Split('\0', StringSplitOptions.RemoveEmptyEntries);

    private static string FindMergeBase(string repository, string reference)
    {
        using var git = new GitProcess(repository, "merge-base", "--end-of-options", reference, "HEAD");
        if (git.TryFinish() is { } commit)
        {
            return commit.Trim();
        }

        if (reference == "HEAD")
        {
            // Before the first commit, which a hook checks too, everything is new.
            using var empty = new GitProcess(repository, "hash-object", "-t", "tree", "/dev/null");
            return empty.Finish().Trim();
        }

        using var shallow = new GitProcess(repository, "rev-parse", "--is-shallow-repository");
        using var known = new GitProcess(
            repository, "rev-parse", "--quiet", "--verify", "--end-of-options", $"{reference}^{{commit}}");
        var hint = shallow.Finish().Trim() == "true" ? "; this clone is shallow, so run 'git fetch --unshallow'" : "";
        throw new CannotRunException(known.TryFinish() is null
            ? $"--base: '{reference}' is not a branch, tag or commit of this repository{hint}"
            : $"--base: '{reference}' and HEAD have no commit in common{hint}");
    }

    /// <summary>Each record is ":mode mode id id status", then a path, or two for a rename.</summary>
    private void ReadDiff(Queue<string> fields)
    {
        while (fields.TryDequeue(out var record)
            && record[1..].Split(' ') is [var mode, _, var id, _, [var status, ..]])
        {
            var first = fields.Dequeue();
            var last = status == 'R' ? fields.Dequeue() : first;
            var oldPath = status == 'A' ? null : first;
            var newPath = status == 'D' ? null : last;
            _files.Add(new ChangedFile(oldPath, newPath));
            _undo.TryAdd(last, null);
            if (mode == LinkMode)
            {
                _links[first] = id;
                _undo[first] = () => FollowLink(first);
            }
            else if (status != 'A')
            {
                _undo[first] = () => _blobs.Read(id);
            }
        }
    }

    private void AddUntracked(string[] paths)
    {
        // After `git rm --cached`, a file is both deleted and untracked.
        var untracked = paths.Where(path => !path.EndsWith('/')).ToHashSet();
        for (var i = 0; i < _files.Count; i++)
        {
            if (_files[i] is ({ } old, null) && untracked.Contains(old))
            {
                untracked.Remove(old);
                _files[i] = new ChangedFile(old, old);
            }
        }

        foreach (var path in untracked)
        {
            _files.Add(new ChangedFile(null, path));
            _undo.TryAdd(path, null);
            _untracked.Add(path);
        }
    }

    private byte[]? FollowLink(string path)
    {
        var target = path;
        for (var hops = 0; _links.TryGetValue(target, out var id); hops++)
        {
            var next = TreePath.Resolve(TreePath.Parent(target), Encoding.UTF8.GetString(_blobs.Read(id)));
            if (next is null || hops >= Limits.Links)
            {
                throw UnreadableException.LinkLeavesTree();
            }

            target = next;
        }

        return MergeBase.Read(target);
    }
}
