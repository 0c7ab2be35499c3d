using Floorwalker.Review.GitHub.Models;

namespace Floorwalker.Review.Commits;

/// <summary>The three commits of a change, and its files as far as GitHub lists them.</summary>
internal sealed record ChangeListing(string BaseTip, string MergeBase, string Head, IReadOnlyList<DiffEntry> Files)
{
    public bool IsComplete { get; init; } = true;

    /// <summary>A pull request's list of files names no commit, so a push may have changed it midway.</summary>
    public bool MayMixHeads { get; init; }
}
