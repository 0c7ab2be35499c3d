using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>Reads and rewrites the App's inline comments on one pull request.</summary>
internal sealed class BotComments(RemoteRepository repository, int number)
{
    private readonly ReviewThreads _threads = new(repository, number);

    public async Task<List<BotComment>> ListAsync()
    {
        var all = await repository.ListAsync<PostedComment>($"pulls/{number}/comments");
        var answered = all.Select(comment => comment.InReplyToId).ToHashSet();
        var marked = all.Where(comment => comment.InReplyToId is null && CommentMarker.Parse(comment.Body) is not null);
        var own = await repository.OwnAsync(marked, comment => comment.User);
        return own.ConvertAll(
            comment => new BotComment(comment, CommentMarker.Parse(comment.Body)!, answered.Contains(comment.Id)));
    }

    /// <summary>Takes a mended comment out of the way, but never deletes what someone has answered.</summary>
    public async Task ClearAsync(BotComment comment, string head)
    {
        var isResolved = await _threads.ResolveAsync(comment.Id);
        if (!isResolved && !comment.HasReplies)
        {
            var isDeleted = await repository.WriteAsync(HttpMethod.Delete, PathOf(comment)).IsAccepted();
            if (isDeleted)
            {
                return;
            }
        }

        // The marker changes last, so that a job which dies in between finds the comment again.
        await EditAsync(comment, CommentText.Fixed(comment.Body, comment.Marker, head)).IsAccepted();
    }

    /// <param name="sentence">Says who dismissed it and why.</param>
    public async Task DismissAsync(BotComment comment, string sentence)
    {
        if (comment.Marker.State != CommentState.Dismissed)
        {
            await EditAsync(comment, CommentText.Dismissed(comment.Body, comment.Marker, sentence));
        }

        await _threads.ResolveAsync(comment.Id);
    }

    public Task EditAsync(BotComment comment, string body) =>
        repository.WriteAsync(HttpMethod.Patch, PathOf(comment), new NewBody(body));

    private static string PathOf(BotComment comment) => $"pulls/comments/{comment.Id}";
}
