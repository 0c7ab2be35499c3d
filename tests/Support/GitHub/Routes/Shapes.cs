using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Floorwalker.Testing.GitHub.Routes;

/// <summary>The JSON of the things that both the API and webhooks carry.</summary>
internal static class Shapes
{
    public static JsonSerializerOptions Options { get; } =
        new() { DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull };

    /// <summary>An enterprise owns it, and it has a null: GitHub allows both, and Octokit neither.</summary>
    public static object App => new JsonObject
    {
        ["id"] = GitHubStandIn.AppId,
        ["slug"] = GitHubStandIn.Slug,
        ["owner"] = new JsonObject { ["login"] = "acme", ["type"] = "enterprise" },
        ["created_at"] = null,
    };

    public static object User(string login) => new { login, type = login.EndsWith(']') ? "Bot" : "User" };

    public static object Of(Repo repo) =>
        new { full_name = repo.Name, default_branch = "main", archived = repo.IsArchived };

    public static object Of(Pull pull) => new
    {
        number = pull.Number,
        state = pull.IsOpen ? "open" : "closed",
        draft = pull.IsDraft,
        user = User(Pull.Author),
        changed_files = pull.Files.Count,
        comments = pull.Conversation.Count,
        review_comments = pull.History.Count(comment => !comment.IsDeleted),
        head = new
        {
            sha = pull.Head.Sha,
            @ref = pull.Branch,
            repo = new { full_name = pull.IsFork ? "someone/fork" : pull.Repo.Name },
        },
        @base = new
        {
            sha = (pull.OtherBase ?? pull.MainWhenOpened).Sha,
            @ref = pull.OtherBase is null ? "main" : "other",
        },
    };

    public static object Of(Comment comment, Pull pull) => new
    {
        id = comment.Id,
        body = comment.Body,
        user = User(comment.Author),
        path = comment.Path,

        // An outdated comment has no line.
        line = IsOutdated(comment, pull) ? (int?)null : comment.Line,
        created_at = comment.CreatedAt,
        pull_request_review_id = comment.Review,
        in_reply_to_id = comment.ReplyTo,
    };

    public static object Of(PullReview review) => new
    {
        id = review.Id,
        body = review.Body,
        user = User(review.Author),
        state = review.IsPending ? "PENDING" : "COMMENTED",
        commit_id = review.CommitSha,
    };

    public static object Of(CheckRun run) => new
    {
        id = run.Id,
        name = run.Name,
        head_sha = run.HeadSha,
        external_id = run.ExternalId,
        status = run.Conclusion is null ? "in_progress" : "completed",
        conclusion = run.Conclusion,
        output = new { title = run.Title, summary = run.Summary, annotations_count = run.Annotations.Count },
        completed_at = run.CompletedAt,
        app = App,
        pull_requests = Array.Empty<object>(),
    };

    private static bool IsOutdated(Comment comment, Pull pull)
    {
        if (comment is not { Path: { } path, CommitSha: { } commit })
        {
            return true;
        }

        return pull.Repo.Commits[commit].Files[path].Sha != pull.Head.Files.GetValueOrDefault(path)?.Sha;
    }
}
