using System.Text.Json.Nodes;

namespace Floorwalker.Testing.GitHub.Routes;

/// <summary>Pull requests and their reviews.</summary>
internal static class PullRoutes
{
    private const string Read = "pull_requests:read";
    private const string Write = "pull_requests:write";

    public static Route[] All { get; } =
    [
        new("GET ~/pulls", Read, call => call.Page(call.Repo.Pulls.Where(pull => pull.IsOpen).Select(Shapes.Of))),
        new("GET ~/pulls/{pull}", Read, call => new Reply(200, Shapes.Of(call.Pull))),
        new("GET ~/pulls/{pull}/files", Read, call => call.Page(call.Pull.Files.Take(3000).Select(f => f.ToJson()))),
        new("GET ~/pulls/{pull}/reviews", Read, call => call.Page(call.Pull.Reviews.Select(Shapes.Of))),
        new("POST ~/pulls/{pull}/reviews", Write, CreateReview),
        new("PUT ~/pulls/{pull}/reviews/{id}", Write, EditReview),
        new("DELETE ~/pulls/{pull}/reviews/{id}", Write, DeleteReview),
        new("GET ~/collaborators/{user}/permission", "metadata:read", call =>
            new Reply(200, new { permission = call.Repo.Access.GetValueOrDefault(call["user"], "read") })),
    ];

    private static Reply CreateReview(Call call)
    {
        var pull = call.Pull;
        var comments = call.Body["comments"]?.AsArray().Select(comment => comment!).ToList() ?? [];
        Refusal.Unless(call.Text("event") == "COMMENT", "a review without an event stays a draft");
        Refusal.Unless(call.Text("commit_id") is not null, "a review without a commit lands on the newest");
        Refusal.Unless(call.Text("body")?.Length is > 0 and <= 65_536, "the body is required, up to 65536 characters");
        if (pull.Reviews.Any(review => review is { IsPending: true, Author: GitHubStandIn.Bot }))
        {
            throw new Refusal(422, "User can only have one pending review per pull request");
        }

        var commit = pull.Head.History.FirstOrDefault(commit => commit.Sha == call.Text("commit_id"))
            ?? throw new Refusal(422, "The commitOID is not part of the pull request");
        var inline = comments.ConvertAll(comment => Anchor(pull, commit, comment));
        var created = new PullReview(GitHubStandIn.Bot, call.Text("body")!, commit.Sha);
        foreach (var comment in inline)
        {
            comment.Review = created.Id;
            pull.Add(comment);
        }

        pull.Reviews = pull.Reviews.Add(created);
        return inline.Count >= 30 ? new Reply(502) : new Reply(200, Shapes.Of(created));
    }

    private static Comment Anchor(Pull pull, Commit commit, JsonNode comment)
    {
        var (path, line, body) = ((string?)comment["path"], (int?)comment["line"] ?? 0, (string?)comment["body"]);
        Refusal.Unless(body?.Length is > 0 and <= 65_536, "a comment's body is required, up to 65536 characters");
        Refusal.Unless(comment["position"] is null && (string?)comment["side"] == "RIGHT", "use line and side");
        Refusal.Unless(
            pull.Repo.Diff(pull.Base, commit).Any(file => file.Path == path && file.Shows(line)),
            "Line could not be resolved");
        return pull.Repo.RefusesAnchors.Contains(path!)
            ? throw new Refusal(422, "Pull request review thread diff hunk can't be blank")
            : new Comment(GitHubStandIn.Bot, body!) { Path = path, Line = line, CommitSha = commit.Sha };
    }

    private static Reply EditReview(Call call)
    {
        var review = call.Find(call.Pull.Reviews);
        Refusal.Unless(review.Author == GitHubStandIn.Bot, "the review is someone else's");
        Refusal.Unless(call.Text("body")?.Length is > 0 and <= 65_536, "the body is required, up to 65536 characters");
        review.Body = call.Text("body")!;
        return new Reply(200, Shapes.Of(review));
    }

    private static Reply DeleteReview(Call call)
    {
        var review = call.Find(call.Pull.Reviews);
        Refusal.Unless(review is { IsPending: true, Author: GitHubStandIn.Bot }, "only one's own draft can be deleted");
        call.Pull.Reviews = call.Pull.Reviews.Remove(review);
        return new Reply(200, Shapes.Of(review));
    }
}
