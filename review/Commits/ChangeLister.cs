using System.Net;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;

namespace Floorwalker.Review.Commits;

/// <summary>Asks GitHub what a change consists of, in as few requests as it will answer.</summary>
internal sealed class ChangeLister(RemoteRepository repository)
{
    /// <summary>A comparison lists no more files, and does not say when it stopped.</summary>
    private const int MostCompared = 300;

    /// <summary>Nor does a pull request.</summary>
    private const int MostListed = 3000;

    /// <summary>GitHub can often make a page of this size where a full one takes it too long.</summary>
    private const int SmallPage = 30;

    public async Task<ChangeListing> OfPullAsync(PullRequest pull)
    {
        var tip = await repository.TipOfAsync(pull.Base.Ref) ?? pull.Base.Sha;
        var comparison = await CompareAsync(tip, pull.Head.Sha);
        var mergeBase = comparison?.MergeBaseCommit.Sha ?? await FindMergeBaseAsync(pull);
        var listing = ListingOf(tip, mergeBase, pull.Head.Sha, comparison);
        if (listing.IsComplete)
        {
            return listing;
        }

        var files = await ListFilesAsync(pull, RemoteRepository.FullPage) ?? await ListFilesAsync(pull, SmallPage);
        if (files is null)
        {
            return listing;
        }

        var isCut = files.Count < pull.ChangedFiles || files.Count >= MostListed;
        return listing with { Files = files, IsComplete = !isCut, MayMixHeads = true };
    }

    /// <summary>A merge group is built on its base, which is therefore its merge base too.</summary>
    public async Task<ChangeListing> OfMergeGroupAsync(string groupBase, string head)
    {
        var comparison = await CompareAsync(groupBase, head);
        return ListingOf(groupBase, comparison?.MergeBaseCommit.Sha ?? groupBase, head, comparison);
    }

    private static ChangeListing ListingOf(string tip, string mergeBase, string head, CommitComparison? comparison) =>
        new(tip, mergeBase, head, comparison?.Files ?? []) { IsComplete = comparison?.Files?.Count < MostCompared };

    /// <summary>Null when GitHub gives up on a diff. If it is down, the requests that follow fail as well.</summary>
    private static async Task<T?> UnlessDiffFails<T>(Task<T> call)
        where T : class
    {
        try
        {
            return await call;
        }
        catch (GitHubException error) when (error.Status
            is HttpStatusCode.NotAcceptable
            or HttpStatusCode.UnprocessableEntity
            or HttpStatusCode.InternalServerError
            or HttpStatusCode.BadGateway
            or HttpStatusCode.GatewayTimeout)
        {
            return null;
        }
    }

    // The files come on the first page whatever its size, which counts only commits.
    private Task<CommitComparison?> CompareAsync(string from, string to) =>
        UnlessDiffFails(repository.GetAsync<CommitComparison>($"compare/{from}...{to}?per_page=1"));

    private Task<List<DiffEntry>?> ListFilesAsync(PullRequest pull, int pageSize) =>
        UnlessDiffFails(repository.ListAsync<DiffEntry>($"pulls/{pull.Number}/files", pageSize));

    /// <summary>The last commit of the base that the branch started from or merged in.</summary>
    private async Task<string> FindMergeBaseAsync(PullRequest pull)
    {
        var commits = await repository.ListAsync<GitCommit>($"pulls/{pull.Number}/commits").UnlessRefused() ?? [];
        var own = commits.Select(commit => commit.Sha).ToHashSet();

        // GitHub lists at most 250 commits, oldest first.
        if (!own.Contains(pull.Head.Sha))
        {
            return pull.Base.Sha;
        }

        var parents = commits.SelectMany(commit => commit.Parents ?? []).Select(parent => parent.Sha);
        return parents.LastOrDefault(parent => !own.Contains(parent)) ?? pull.Base.Sha;
    }
}
