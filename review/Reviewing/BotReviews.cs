using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>Reads and writes the App's reviews of one pull request.</summary>
internal sealed class BotReviews(RemoteRepository repository, int number)
{
    private List<PostedReview>? _earlier;

    private string Path => $"pulls/{number}/reviews";

    /// <summary>The reviews that stood when this job first looked, drafts included.</summary>
    public async Task<List<PostedReview>> EarlierAsync() => _earlier ??= await FetchAsync();

    public Task PostAsync(NewReview review) =>
        repository.WriteOnceAsync(HttpMethod.Post, Path, review, () => FindPostedAsync(review.CommitId));

    /// <summary>A review of a head that was not among the earlier ones.</summary>
    public async Task<PostedReview?> FindPostedAsync(string head)
    {
        var earlier = await EarlierAsync();
        var current = await FetchAsync();
        return current.ExceptBy(earlier.Select(review => review.Id), review => review.Id)
            .FirstOrDefault(review => !review.IsDraft && ReviewMarker.Parse(review.Body)?.Head == head);
    }

    public Task EditAsync(PostedReview review, string body) =>
        repository.WriteAsync(HttpMethod.Put, $"{Path}/{review.Id}", new NewBody(body)).IsAccepted();

    /// <summary>A draft of the App's own makes GitHub refuse any other review.</summary>
    public async Task DeleteDraftsAsync()
    {
        foreach (var draft in (await EarlierAsync()).Where(review => review.IsDraft))
        {
            await repository.WriteAsync(HttpMethod.Delete, $"{Path}/{draft.Id}").IsAccepted();
        }
    }

    private async Task<List<PostedReview>> FetchAsync()
    {
        var all = await repository.ListAsync<PostedReview>(Path);
        return await repository.OwnAsync(all, review => review.User);
    }
}
