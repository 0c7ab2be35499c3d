using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Text;

namespace Floorwalker.Testing.GitHub;

/// <summary>A repository on the stand-in. Its lists are immutable, to be read while the bot writes.</summary>
public sealed class Repo
{
    public const string Maintainer = "maintainer";

    private readonly ConcurrentDictionary<(string, string), List<FileDiff>> _diffs = [];

    private int _commitsMade = -1;

    internal Repo(GitHubStandIn github, string name, Edits files)
    {
        GitHub = github;
        Name = name;
        Main = Commit(null, files);
    }

    public string Name { get; }

    public int Installation { get; init; }

    public bool IsArchived { get; set; }

    public Commit Main { get; private set; }

    public ImmutableList<Pull> Pulls { get; private set; } = [];

    public ImmutableList<CheckRun> CheckRuns { get; internal set; } = [];

    /// <summary>Everyone who is not listed can read, as on a public repository.</summary>
    public Dictionary<string, string> Access { get; } = new() { [Maintainer] = "write" };

    /// <summary>A recursive tree of more entries is truncated.</summary>
    public int LargestTree { get; set; } = 100_000;

    /// <summary>Files whose lines refuse comments although the patch shows them.</summary>
    public HashSet<string> RefusesAnchors { get; } = [];

    internal GitHubStandIn GitHub { get; }

    /// <summary>The trees that were made through the API, each with the commit whose tree it edits.</summary>
    internal ConcurrentDictionary<string, (Commit Base, Edits Edits)> DraftTrees { get; } = [];

    internal ConcurrentDictionary<string, Commit> Commits { get; } = [];

    internal ConcurrentDictionary<string, Blob> Blobs { get; } = [];

    /// <summary>The folders that have been listed, by the id that was given out for each.</summary>
    internal ConcurrentDictionary<string, List<KeyValuePair<string, Blob>>> Trees { get; } = [];

    public Commit Commit(Commit? parent, Edits edits, string? message = null)
    {
        var files = parent?.Files ?? ImmutableSortedDictionary.Create<string, Blob>(StringComparer.Ordinal);
        foreach (var (path, blob) in edits)
        {
            files = blob is null ? files.Remove(path) : files.SetItem(path, Blobs[blob.Sha] = blob);
        }

        var sha = Blob.Hash(Encoding.UTF8.GetBytes($"{Name} {Interlocked.Increment(ref _commitsMade)}"));
        return Commits[sha] = new Commit(sha, parent, files) { Message = message };
    }

    public void PushToMain(Edits edits) => Main = Commit(Main, edits);

    public Pull Open(Edits edits)
    {
        var pull = new Pull(this, Pulls.Count + 1, Commit(Main, edits));
        Pulls = Pulls.Add(pull);
        return pull;
    }

    public IReadOnlyList<CheckRun> RunsOn(Commit commit) => CheckRuns.FindAll(run => run.HeadSha == commit.Sha);

    internal List<FileDiff> Diff(Commit from, Commit to) =>
        _diffs.GetOrAdd((from.Sha, to.Sha), _ => FileDiff.Between(from.MergeBase(to), to));
}
