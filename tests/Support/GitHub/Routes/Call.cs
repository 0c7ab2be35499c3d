using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Testing.GitHub.Routes;

/// <summary>A request, and the things on the stand-in that its path names.</summary>
internal sealed record Call(GitHubStandIn GitHub, HttpRequest Http, string Line, JsonNode Body)
{
    public Match Match { get; init; } = Match.Empty;

    public bool IsWrite => Line == "POST /graphql"
        ? Text("query")!.StartsWith("mutation", StringComparison.Ordinal)
        : Http.Method != "GET" && !Line.EndsWith("/access_tokens", StringComparison.Ordinal);

    /// <summary>The one whose token the request bears; null without a valid one.</summary>
    public int? Installation =>
        GitHub.Tokens.TryGetValue($"{Http.Headers.Authorization}".Split(' ')[^1], out var id) ? id : null;

    public Repo Repo
    {
        get
        {
            var repo = GitHub.Repos.GetValueOrDefault(this["repo"]) ?? throw Refusal.NotFound();
            return (Installation ?? repo.Installation) == repo.Installation ? repo : throw Refusal.NotFound();
        }
    }

    public Pull Pull => Repo.Pulls.Find(pull => $"{pull.Number}" == this["pull"]) ?? throw Refusal.NotFound();

    public string this[string part] => Match.Groups[part].Value;

    public static async Task<Call> ReadAsync(GitHubStandIn github, HttpRequest http)
    {
        using var reader = new StreamReader(http.Body);
        var body = await reader.ReadToEndAsync();
        var path = WithoutPrefix(github.Prefix, http.Path.Value!);
        return new Call(github, http, $"{http.Method} {path}", JsonNode.Parse(body == "" ? "{}" : body)!);
    }

    public string? Text(string field) => (string?)Body[field];

    public Commit Commit(string sha) => Repo.Commits.GetValueOrDefault(sha) ?? throw Refusal.NotFound();

    public T Find<T>(IEnumerable<T> posts)
        where T : Post => posts.FirstOrDefault(post => $"{post.Id}" == this["id"]) ?? throw Refusal.NotFound();

    /// <summary>One page of a list: 30 by default and 100 at most, with a link to the next.</summary>
    public Reply Page(IEnumerable<object> all, Func<object[], object>? wrap = null, string counter = "page")
    {
        var size = Math.Min(Number("per_page") ?? 30, 100);
        var page = Number(counter) ?? 1;
        var rest = all.Skip((page - 1) * size).Take(size + 1).ToArray();
        var items = rest.Take(size).ToArray();
        var query = Http.Query.Where(pair => pair.Key != counter).Select(pair => $"{pair.Key}={pair.Value}&");
        var next = $"<{GitHub.Address}{Http.Path}?{string.Concat(query)}{counter}={page + 1}>; rel=\"next\"";
        return new Reply(200, wrap?.Invoke(items) ?? items)
        {
            Headers = rest.Length > size ? new() { ["Link"] = next } : [],
        };
    }

    private static string WithoutPrefix(string prefix, string path)
    {
        if (path == (prefix == "" ? "/graphql" : "/api/graphql"))
        {
            return "/graphql";
        }

        if (path.StartsWith("/codeload/", StringComparison.Ordinal))
        {
            return path;
        }

        var isApi = path.StartsWith(prefix, StringComparison.Ordinal) && path != "/api/v3/graphql";
        return isApi ? path[prefix.Length..] : $"(outside the API) {path}";
    }

    private int? Number(string name) =>
        int.TryParse(Http.Query[name], CultureInfo.InvariantCulture, out var number) ? number : null;
}
