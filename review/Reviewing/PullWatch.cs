using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;

namespace Floorwalker.Review.Reviewing;

/// <summary>Tells whether a pull request is still open, at the head under review and on the same base.</summary>
internal sealed class PullWatch(RemoteRepository repository, PullRequest first, string head)
{
    private readonly string? _baseBranch = first.Base.Ref;

    /// <summary>As it was last seen.</summary>
    public PullRequest Latest { get; private set; } = first;

    public bool WasCurrent => Latest.IsOpen && Latest.Head.Sha == head && Latest.Base.Ref == _baseBranch;

    public async Task<bool> IsCurrentAsync()
    {
        Latest = await repository.GetPullAsync(Latest.Number);
        return WasCurrent;
    }
}
