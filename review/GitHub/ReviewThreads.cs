using System.Text.Json.Nodes;

namespace Floorwalker.Review.GitHub;

/// <summary>Resolves a pull request's threads where the App may. Only GraphQL can.</summary>
internal sealed class ReviewThreads(RemoteRepository repository, int number)
{
    /// <summary>A comment's plain <c>databaseId</c> is deprecated, because ids have outgrown 32 bits.</summary>
    private const string List = """
        query($owner: String!, $name: String!, $number: Int!, $after: String) {
          repository(owner: $owner, name: $name) {
            pullRequest(number: $number) {
              reviewThreads(first: 100, after: $after) {
                pageInfo { hasNextPage endCursor }
                nodes { id isResolved comments(first: 1) { nodes { fullDatabaseId } } }
              }
            }
          }
        }
        """;

    private const string Resolve = """
        mutation($threadId: ID!) { resolveReviewThread(input: { threadId: $threadId }) { thread { isResolved } } }
        """;

    private Dictionary<string, JsonNode>? _threads;

    /// <summary>Whether the thread that a comment opens is now resolved.</summary>
    public async Task<bool> ResolveAsync(long comment)
    {
        if (!repository.MayWriteContents)
        {
            return false;
        }

        _threads ??= await ListAsync();
        if (!_threads.TryGetValue($"{comment}", out var thread))
        {
            return false;
        }

        if ((bool?)thread["isResolved"] == true)
        {
            return true;
        }

        var variables = new JsonObject { ["threadId"] = $"{thread["id"]}" };
        if (await repository.Session.GraphQlAsync(Resolve, variables) is not null)
        {
            return true;
        }

        // One refusal speaks for the rest.
        _threads.Clear();
        return false;
    }

    private async Task<Dictionary<string, JsonNode>> ListAsync()
    {
        var found = new Dictionary<string, JsonNode>();
        string? after = null;
        do
        {
            var data = await repository.Session.GraphQlAsync(List, new()
            {
                ["owner"] = repository.Owner,
                ["name"] = repository.Name,
                ["number"] = number,
                ["after"] = after,
            });
            var page = data?["repository"]?["pullRequest"]?["reviewThreads"];
            foreach (var thread in page?["nodes"] as JsonArray ?? [])
            {
                if (thread?["comments"]?["nodes"] is JsonArray { Count: > 0 } comments)
                {
                    found[$"{comments[0]?["fullDatabaseId"]}"] = thread;
                }
            }

            var paging = page?["pageInfo"];
            var hasMore = (bool?)paging?["hasNextPage"] == true;
            after = hasMore ? (string?)paging?["endCursor"] : null;
        }
        while (after is not null);

        return found;
    }
}
