using Floorwalker.Review.GitHub;
using Floorwalker.Review.Wording;
using Octokit;

namespace Floorwalker.Review.Reviewing;

/// <summary>Reads and rewrites the App's inline comments on one pull request.</summary>
internal sealed class BotComments(RemoteRepository repository, int number)
{
    private readonly ReviewThreads _threads = new(repository, number);

    private IPullRequestReviewCommentsClient Api => repository.Client.PullRequest.ReviewComment;

    public async Task<List<BotComment>> ListAsync()
    {
        var all = await Api.GetAll(repository.Owner, repository.Name, number, GitHubSession.FullPages);
        var answered = all.Select(comment => comment.InReplyToId).ToHashSet();
        var marked = all.Where(comment => comment.InReplyToId is null && CommentMarker.Parse(comment.Body) is not null);
        return (await repository.OwnAsync(marked, comment => comment.User)).ConvertAll(comment => new BotComment(
            comment.Id, comment.Path, comment.Body, CommentMarker.Parse(comment.Body)!, answered.Contains(comment.Id)));
    }

    /// <summary>Takes a mended comment out of the way, but never deletes what someone has answered.</summary>
    public async Task ClearAsync(BotComment comment, string head)
    {
        // The marker changes last, so that a job which dies in between finds the comment again.
        if (await _threads.ResolveAsync(comment.Id) || comment.HasReplies || !await DeleteAsync(comment))
        {
            await EditAsync(comment, CommentText.Fixed(comment.Body, comment.Marker, head)).UnlessRefused();
        }
    }

    public async Task DismissAsync(BotComment comment, string by, string reason)
    {
        if (comment.Marker.State != CommentState.Dismissed)
        {
            await EditAsync(comment, CommentText.Dismissed(comment.Body, comment.Marker, by, reason));
        }

        await _threads.ResolveAsync(comment.Id);
    }

    public Task<PullRequestReviewComment> EditAsync(BotComment comment, string body) => repository.Session.WriteAsync(
        () => Api.Edit(repository.Owner, repository.Name, comment.Id, new PullRequestReviewCommentEdit(body)));

    private Task<bool> DeleteAsync(BotComment comment) => repository.Session.WriteAsync(async () =>
    {
        await Api.Delete(repository.Owner, repository.Name, comment.Id);
        return true;
    }).UnlessRefused();
}
