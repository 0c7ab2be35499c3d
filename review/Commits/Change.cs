using System.Text;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.GitHub;
using Octokit;

namespace Floorwalker.Review.Commits;

/// <summary>What a pull request or a merge group changes, with its three commits as lazy trees.</summary>
internal sealed class Change
{
    /// <summary>A comparison lists no more files, and does not say when it stopped.</summary>
    private const int MostCompared = 300;

    /// <summary>Nor does a pull request.</summary>
    private const int MostListed = 3000;

    private readonly RemoteObjects _objects;
    private readonly Dictionary<string, Listed> _byNewPath = [];
    private readonly Dictionary<string, Listed> _byOldPath = [];
    private readonly List<ChangedFile> _files = [];

    private Change(RemoteObjects objects, string baseTip, string mergeBase, string head, IEnumerable<Listed> listed)
    {
        _objects = objects;
        Head = new CommitTree(objects, head, GuessNew);
        MergeBase = new CommitTree(objects, mergeBase, GuessOld);
        BaseTip = baseTip == mergeBase ? MergeBase : new CommitTree(objects, baseTip, _ => null);
        foreach (var file in listed.Where(file => _byNewPath.TryAdd(file.Path, file)))
        {
            _files.Add(new ChangedFile(file.OldPath, file.Status == "removed" ? null : file.Path));
            if (file.OldPath is not null)
            {
                _byOldPath[file.OldPath] = file;
            }
        }
    }

    public CommitTree Head { get; }

    public CommitTree MergeBase { get; }

    /// <summary>The branch that the change would be merged into, whose settings judge it.</summary>
    public CommitTree BaseTip { get; }

    /// <summary>How many files GitHub listed, when that may not have been all.</summary>
    public int? CutAt { get; private init; }

    public static async Task<Change> OfPullAsync(RemoteRepository repository, ObjectCache cache, PullRequest pull)
    {
        var compared = await CompareAsync(repository, pull.Base.Sha, pull.Head.Sha);
        var listed = await repository.Client.PullRequest.Files(
            repository.Owner, repository.Name, pull.Number, GitHubSession.FullPages);
        return new Change(
            new RemoteObjects(repository, cache),
            pull.Base.Sha,
            compared.MergeBaseCommit.Sha,
            pull.Head.Sha,
            listed.Select(file => new Listed(file.FileName, file.PreviousFileName, file.Status, file.Patch)))
        {
            CutAt = listed.Count < pull.ChangedFiles || listed.Count >= MostListed ? listed.Count : null,
        };
    }

    public static async Task<Change> BetweenAsync(
        RemoteRepository repository, ObjectCache cache, string from, string to)
    {
        var compared = await CompareAsync(repository, from, to);
        var listed = compared.Files ?? [];
        return new Change(
            new RemoteObjects(repository, cache),
            from,
            compared.MergeBaseCommit.Sha,
            to,
            listed.Select(file => new Listed(file.Filename, file.PreviousFileName, file.Status, file.Patch)))
        {
            CutAt = compared.Files is null || listed.Count >= MostCompared ? listed.Count : null,
        };
    }

    /// <summary>Every changed file. Those that GitHub did not list come from the trees, which blocks.</summary>
    public IReadOnlyList<ChangedFile> AllFiles() => CutAt is null
        ? _files
        :
        [
            .. _files,
            .. TreeDiff.Between(_objects, MergeBase.Commit, Head.Commit, path =>
                !_byNewPath.ContainsKey(path) && !_byOldPath.ContainsKey(path)),
        ];

    /// <summary>Whether GitHub's diff shows a line of the head, so that it can take a comment.</summary>
    public bool Shows(string path, int line) => _byNewPath.GetValueOrDefault(path)?.Patch?.Shows(line) == true;

    // The files come on the first page whatever its size, which counts only commits.
    private static Task<CompareResult> CompareAsync(RemoteRepository repository, string from, string to) =>
        repository.Session.GetAsync<CompareResult>($"repos/{repository.FullName}/compare/{from}...{to}?per_page=1");

    private string? GuessNew(string path) =>
        _byNewPath.GetValueOrDefault(path) is { OldPath: null } file ? file.Patch?.AddedText : null;

    private string? GuessOld(string path)
    {
        if (_byOldPath.GetValueOrDefault(path) is not { Patch: { } patch } file)
        {
            return null;
        }

        try
        {
            return patch.Revert(Encoding.UTF8.GetString(Head.Read(file.Path) ?? []));
        }
        catch (UnreadableException)
        {
            return null;
        }
    }

    private sealed record Listed(string Path, string? RenamedFrom, string Status, string? PatchText)
    {
        public string? OldPath => Status is "added" or "copied" ? null : RenamedFrom ?? Path;

        public Patch? Patch => PatchText is null ? null : field ??= new Patch(PatchText);
    }
}
