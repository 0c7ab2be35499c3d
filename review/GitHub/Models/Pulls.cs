namespace Floorwalker.Review.GitHub.Models;

internal sealed record PullRequest(
    int Number, string? State, Account? User, PullBranch Head, PullBranch Base, int? ChangedFiles)
{
    /// <summary>How many comments the conversation has, where GitHub says.</summary>
    public int? Comments { get; init; }

    /// <summary>The same for the diff.</summary>
    public int? ReviewComments { get; init; }

    public bool IsOpen => State != "closed";
}

/// <param name="Sha">For a base, where its branch stood when the pull request last changed.</param>
/// <param name="Repo">Null when the fork has been deleted.</param>
internal sealed record PullBranch(string Sha, string? Ref, RepositoryInfo? Repo);

/// <summary>A comment in the conversation or, with a path, in the diff.</summary>
/// <param name="Line">Null once a push has changed the line that it stood on.</param>
internal sealed record PostedComment(
    long Id, string? Body, Account? User, string? Path, int? Line, long? InReplyToId, long? PullRequestReviewId)
{
    public DateTimeOffset? CreatedAt { get; init; }
}

internal sealed record PostedReview(long Id, string? Body, Account? User, string? State)
{
    public bool IsDraft => State == "PENDING";
}

internal sealed record NewReview(string CommitId, string Body, List<NewInlineComment> Comments)
{
    /// <summary>Without it, a review stays a draft.</summary>
    public string Event { get; } = "COMMENT";
}

internal sealed record NewInlineComment(string Path, int Line, string Body)
{
    public string Side { get; } = "RIGHT";
}

/// <summary>The text of a new comment, or the new text of a comment or a review.</summary>
internal sealed record NewBody(string Body);

internal sealed record NewReaction(string Content);
