namespace Floorwalker.Testing.GitHub.Routes;

/// <summary>The three GraphQL operations that REST has no equivalent for. A refusal comes with status 200.</summary>
internal static class GraphQl
{
    public static Reply Answer(Call call)
    {
        var query = call.Text("query")!;
        return new Reply(200, query switch
        {
            _ when query.Contains("databaseId") => throw new Refusal(400, "Ids exceed 32 bits", isViolation: true),
            _ when query.Contains("resolveReviewThread") => Resolve(call, $"{call.Body["variables"]!["threadId"]}"),
            _ when query.Contains("reviewThreads") => Threads(call),
            _ when query.Contains("viewer") => new { data = new { viewer = new { login = GitHubStandIn.Bot } } },
            _ => throw new Refusal(400, "No such operation", isViolation: true),
        });
    }

    private static object Threads(Call call)
    {
        var variables = call.Body["variables"]!;
        var pull = call.GitHub.Repos[$"{variables["owner"]}/{variables["name"]}"].Pulls[(int)variables["number"]! - 1];
        var rest = pull.History.Where(comment => comment is { ReplyTo: null, IsDeleted: false })
            .Where(comment => string.CompareOrdinal($"{comment.Id}", $"{variables["after"]}") > 0).ToList();
        var reviewThreads = new
        {
            pageInfo = new { hasNextPage = rest.Count > 100, endCursor = $"{rest.Take(100).LastOrDefault()?.Id}" },
            nodes = rest.Take(100).Select(comment => new
            {
                id = $"thread-{comment.Id}",
                isResolved = comment.IsResolved,
                comments = new { nodes = new[] { new { fullDatabaseId = $"{comment.Id}" } } },
            }),
        };
        return new { data = new { repository = new { pullRequest = new { reviewThreads } } } };
    }

    private static object Resolve(Call call, string thread)
    {
        var first = call.GitHub.Repos.Values.SelectMany(repo => repo.Pulls).SelectMany(pull => pull.History)
            .FirstOrDefault(comment => $"thread-{comment.Id}" == thread);
        if (first is null || call.GitHub.Permissions["contents"] != "write")
        {
            var type = first is null ? "NOT_FOUND" : "FORBIDDEN";
            return new { data = new { }, errors = new[] { new { type, message = "Resource not accessible" } } };
        }

        first.IsResolved = true;
        return new { data = new { resolveReviewThread = new { thread = new { isResolved = true } } } };
    }
}
