namespace Floorwalker.Testing.GitHub.Routes;

/// <summary>Comments in the diff and in the conversation, and reactions to them.</summary>
internal static class CommentRoutes
{
    private const string Read = "pull_requests:read";
    private const string Write = "pull_requests:write";

    private static readonly string[] Reactions = ["+1", "-1", "laugh", "confused", "heart", "hooray", "rocket", "eyes"];

    public static Route[] All { get; } =
    [
        new("GET ~/pulls/{pull}/comments", Read, call => List(call, call.Pull.History)),
        new("PATCH ~/pulls/comments/{id}", Write, call => Change(call, comment => comment.Body = BodyOf(call), 200)),
        new("DELETE ~/pulls/comments/{id}", Write, call => Change(call, comment => comment.IsDeleted = true, 204)),
        new("POST ~/pulls/comments/{id}/reactions", Write, call => React(call, Inline(call))),
        new("GET ~/issues/{pull}/comments", Read, call => List(call, call.Pull.Conversation)),
        new("POST ~/issues/{pull}/comments", Write, call =>
            new Reply(201, Shapes.Of(call.Pull.Say(GitHubStandIn.Bot, BodyOf(call)), call.Pull))),
        new("POST ~/issues/comments/{id}/reactions", Write, call =>
            React(call, call.Find(call.Repo.Pulls.SelectMany(pull => pull.Conversation)))),
    ];

    private static Comment Inline(Call call) =>
        call.Find(call.Repo.Pulls.SelectMany(pull => pull.History).Where(comment => !comment.IsDeleted));

    private static string BodyOf(Call call)
    {
        Refusal.Unless(call.Text("body")?.Length is > 0 and <= 65_536, "the body is required, up to 65536 characters");
        return call.Text("body")!;
    }

    private static Reply List(Call call, IEnumerable<Comment> comments) =>
        call.Page(comments.Where(comment => !comment.IsDeleted).Select(comment => Shapes.Of(comment, call.Pull)));

    private static Reply Change(Call call, Action<Comment> change, int status)
    {
        var comment = Inline(call);
        Refusal.Unless(comment.Author == GitHubStandIn.Bot, "the comment is someone else's");
        change(comment);
        return new Reply(status, status == 204 ? null : new { id = comment.Id, body = comment.Body });
    }

    private static Reply React(Call call, Comment comment)
    {
        Refusal.Unless(Reactions.Contains(call.Text("content")), "no such reaction");
        comment.Reactions = comment.Reactions.Add(call.Text("content")!);
        return new Reply(201, new { id = comment.Id, content = call.Text("content") });
    }
}
