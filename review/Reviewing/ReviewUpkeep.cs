using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>Finds the edits that bring earlier comments and reviews into line with what stands now.</summary>
internal sealed class ReviewUpkeep(Assessment assessment, Summary summary)
{
    private readonly MendEvidence _evidence = new(assessment.Result);

    public List<Func<Task>> CommentEdits(BotComments comments)
    {
        var edits = new List<Func<Task>>();
        foreach (var comment in assessment.Comments.Mended)
        {
            edits.Add(() => comments.ClearAsync(comment, assessment.Head));
        }

        foreach (var (group, comment, dismissal) in assessment.Comments.Groups)
        {
            if (comment is not { IsOpen: true })
            {
                continue;
            }

            var body = assessment.CommentOn(group);
            if (dismissal is not null)
            {
                edits.Add(() => comments.DismissAsync(comment, dismissal).IsAccepted());
            }
            else if (CommentText.Differ(comment.Body, body))
            {
                edits.Add(() => comments.EditAsync(comment, body).IsAccepted());
            }
        }

        return edits;
    }

    public async Task<List<Func<Task>>> ReviewEditsAsync(BotReviews reviews)
    {
        var edits = new List<Func<Task>>();
        foreach (var review in await reviews.EarlierAsync().UnlessRefused() ?? [])
        {
            if (CurrentBodyOf(review) is { } body && CommentText.Differ(review.Body!, body))
            {
                edits.Add(() => reviews.EditAsync(review, body));
            }
        }

        return edits;
    }

    /// <summary>Null for a review that is to stay as it is.</summary>
    private string? CurrentBodyOf(PostedReview review)
    {
        if (review.IsDraft || ReviewMarker.Parse(review.Body) is not { } marker || ReviewText.IsSettled(review.Body!))
        {
            return null;
        }

        var standing = assessment.Comments.Standing.ToList();
        var keys = marker.Told.ToHashSet();
        var told = standing.Select(discussed => discussed.Group).Where(group => group.IsAmong(keys)).ToList();
        var hasUnprovenComment = assessment.Comments.Unproven.Any(comment => IsPartOf(review, comment));
        var hasUnprovenText = told.Count < keys.Count && !_evidence.CoversToldIn(review.Body!);
        var namesTooFew = marker.IsCut && told.Count > 0;
        if (hasUnprovenComment || hasUnprovenText || namesTooFew)
        {
            return null;
        }

        var inline = standing.Where(discussed => IsPartOf(review, discussed.Comment))
            .Select(discussed => discussed.Group)
            .ToList();
        return $"{ReviewText.Of(summary, assessment.Head, inline, told)}\n{ReviewMarker.Of(marker.Head, told)}";
    }

    private static bool IsPartOf(PostedReview review, BotComment? comment) =>
        comment?.Posted.PullRequestReviewId == review.Id;
}
