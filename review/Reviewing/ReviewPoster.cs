using System.Net;
using Floorwalker.Analysis.Rules;
using Floorwalker.Review.Commits;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.Wording;
using Octokit;

namespace Floorwalker.Review.Reviewing;

/// <summary>Says what is new in one review, exactly once.</summary>
internal sealed class ReviewPoster(RemoteRepository repository, int number, Change change, Summary summary)
{
    /// <summary>Around 30, GitHub starts to answer 502; and nobody reads more.</summary>
    public const int MostInline = 25;

    private const int MostGuesses = 5;

    private string Head => change.Head.Commit;

    /// <summary>The first of a topic's lines that can take a comment.</summary>
    public static Finding? AnchorOf(Topic topic, Change change) =>
        topic.Findings.FirstOrDefault(finding => change.Shows(finding.Path, finding.Span.Line));

    /// <exception cref="ApiException">GitHub refuses even a review without inline comments.</exception>
    public async Task PostAsync(IReadOnlyList<Topic> uncommented)
    {
        var earlier = uncommented.Count == 0 ? [] : await ListOwnAsync();
        var news = Untold(uncommented, earlier);
        if (news.Count == 0)
        {
            return;
        }

        // A draft of the App's own makes GitHub refuse any other review.
        await DeleteDraftsAsync(earlier);
        foreach (var inline in Guesses([.. news.Where(topic => AnchorOf(topic, change) is not null).Take(MostInline)]))
        {
            try
            {
                await repository.Session.WriteAsync(() => SendAsync(news, inline), () => FindLandedAsync(earlier));
                return;
            }
            catch (ApiException error) when (error.StatusCode == HttpStatusCode.UnprocessableEntity)
            {
                // Even a refusal has been seen to leave a review behind.
                if (await FindLandedAsync(earlier) is not null)
                {
                    return;
                }

                if (inline.Count == 0 || (await repository.GetPullAsync(number)).Head.Sha != Head)
                {
                    throw;
                }
            }
        }
    }

    private static bool IsDraft(PullRequestReview review) => review.State.StringValue == "PENDING";

    /// <summary>
    /// The sets of inline comments to try. One refused anchor fails the whole review and GitHub does not say which,
    /// so each file is left out in turn, or each comment of a single file, and in the end all of them.
    /// </summary>
    private static IEnumerable<List<Topic>> Guesses(List<Topic> inline)
    {
        var oneFile = inline.DistinctBy(topic => topic.Path).Count() == 1;
        var fewer = inline.GroupBy(topic => oneFile ? topic.Key : topic.Path).Take(MostGuesses)
            .Select(suspects => inline.Except(suspects).ToList());
        return fewer.Prepend(inline).Where(guess => guess.Count > 0).Append([]);
    }

    private List<Topic> Untold(IReadOnlyList<Topic> topics, List<PullRequestReview> earlier)
    {
        var markers = earlier.Where(review => !IsDraft(review)).Select(review => ReviewMarker.Parse(review.Body))
            .OfType<ReviewMarker>().ToList();
        var told = markers.SelectMany(marker => marker.Told).ToHashSet();
        return markers.Exists(marker => marker.IsCut && marker.Head == Head)
            ? []
            : [.. topics.Where(topic => !told.Contains(topic.Key))];
    }

    // Octokit's own model of a review knows only `position`, which GitHub is retiring.
    private Task<PullRequestReview> SendAsync(List<Topic> news, List<Topic> inline)
    {
        var comments = inline.ConvertAll(topic =>
        {
            var anchor = AnchorOf(topic, change)!;
            return new NewComment(topic.Path, anchor.Span.Line, "RIGHT", CommentText.Open(topic, anchor, summary.Link));
        });
        var review = new NewReview(Head, "COMMENT", summary.ForReview(Head, [.. news.Except(inline)]), comments);
        return repository.Session.PostAsync<PullRequestReview>(
            $"repos/{repository.FullName}/pulls/{number}/reviews", review);
    }

    private async Task<PullRequestReview?> FindLandedAsync(List<PullRequestReview> earlier)
    {
        var since = (await ListOwnAsync()).FindAll(review => !earlier.Exists(known => known.Id == review.Id));
        return since.Find(review => !IsDraft(review) && ReviewMarker.Parse(review.Body)?.Head == Head);
    }

    private async Task<List<PullRequestReview>> ListOwnAsync() => await repository.OwnAsync(
        await repository.Client.PullRequest.Review
            .GetAll(repository.Owner, repository.Name, number, GitHubSession.FullPages),
        review => review.User);

    private async Task DeleteDraftsAsync(List<PullRequestReview> reviews)
    {
        foreach (var draft in reviews.Where(IsDraft))
        {
            var address = new Uri($"repos/{repository.FullName}/pulls/{number}/reviews/{draft.Id}", UriKind.Relative);
            await repository.Session.WriteAsync(() => repository.Client.Connection.Delete(address)).UnlessRefused();
        }
    }

    private sealed record NewReview(string CommitId, string Event, string Body, List<NewComment> Comments);

    private sealed record NewComment(string Path, int Line, string Side, string Body);
}
