using System.Net;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>Says what is new in one review, exactly once.</summary>
internal sealed class ReviewPoster(BotReviews reviews, Assessment assessment, Summary summary)
{
    /// <summary>Around 30, GitHub starts to answer 502; and nobody reads more.</summary>
    private const int MostInline = 25;

    private const int MostGuesses = 5;

    /// <summary>The groups that nothing has told yet, as far as their causes have room for more.</summary>
    public async Task<List<FindingGroup>> FindNewsAsync()
    {
        var groups = assessment.Comments.Groups.Where(discussed => discussed.Group.DeservesComment).ToList();
        if (!groups.Exists(discussed => discussed.IsNew))
        {
            return [];
        }

        var earlier = await reviews.EarlierAsync();
        var markers = earlier.Where(review => !review.IsDraft)
            .Select(review => ReviewMarker.Parse(review.Body))
            .OfType<ReviewMarker>()
            .ToList();
        if (markers.Exists(marker => marker.IsCut && marker.Head == assessment.Head))
        {
            return [];
        }

        var told = markers.SelectMany(marker => marker.Told).ToHashSet();
        var causes = groups.GroupBy(discussed => Cause.KeyOf(discussed.Group));
        return [.. causes.SelectMany(cause => NewsOf([.. cause], told))];
    }

    /// <param name="isCurrent">Whether the head is still the pull request's, without which no guess can help.</param>
    /// <returns>How many inline comments were posted.</returns>
    /// <exception cref="GitHubException">GitHub refuses even a review without inline comments.</exception>
    public async Task<int> PostAsync(List<FindingGroup> news, Func<Task<bool>> isCurrent)
    {
        await reviews.DeleteDraftsAsync();
        var anchored = news.Where(HasAnchor).Take(MostInline).ToList();
        foreach (var inline in Guesses(anchored))
        {
            try
            {
                await reviews.PostAsync(Compose(inline, [.. news.Except(inline)]));
                return inline.Count;
            }
            catch (GitHubException error) when (error.Status == HttpStatusCode.UnprocessableEntity)
            {
                // Even a refusal has been seen to leave a review behind.
                if (await reviews.FindPostedAsync(assessment.Head) is not null)
                {
                    return inline.Count;
                }

                if (inline.Count == 0 || !await isCurrent())
                {
                    throw;
                }
            }
        }

        return 0;
    }

    /// <summary>
    /// The sets of inline comments to try. One refused anchor fails the whole review and GitHub does not say which,
    /// so each file is left out in turn, or each comment of a single file, and in the end all of them.
    /// </summary>
    private static IEnumerable<List<FindingGroup>> Guesses(List<FindingGroup> inline)
    {
        var isOneFile = inline.DistinctBy(group => group.Path).Count() == 1;
        var fewer = inline.GroupBy(group => isOneFile ? group.Key : group.Path)
            .Take(MostGuesses)
            .Select(suspects => inline.Except(suspects).ToList());
        return fewer.Prepend(inline).Where(guess => guess.Count > 0).Append([]);
    }

    private IEnumerable<FindingGroup> NewsOf(List<DiscussedGroup> cause, HashSet<string> told)
    {
        var untold = cause.FindAll(discussed => discussed.IsNew && !discussed.Group.IsAmong(told));
        var room = Cause.MostInline - (cause.Count - untold.Count);
        return untold.Select(discussed => discussed.Group).OrderByDescending(HasAnchor).Take(room);
    }

    private bool HasAnchor(FindingGroup group) => assessment.AnchorOf(group) is not null;

    private NewReview Compose(List<FindingGroup> inline, List<FindingGroup> told)
    {
        var head = assessment.Head;
        var comments = inline.ConvertAll(
            group => new NewInlineComment(group.Path, assessment.AnchorOf(group)!.Value, assessment.CommentOn(group)));
        var body = $"{ReviewText.Of(summary, head, inline, told)}\n{ReviewMarker.Of(head, told)}";
        return new NewReview(head, body, comments);
    }
}
