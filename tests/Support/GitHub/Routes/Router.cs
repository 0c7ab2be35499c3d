using System.Text.RegularExpressions;

namespace Floorwalker.Testing.GitHub.Routes;

/// <param name="Needs"><c>app</c>, <c>token</c>, <c>nothing</c>, or a permission such as <c>checks:write</c>.</param>
internal sealed record Route(string Template, string Needs, Func<Call, Reply> Answer)
{
    public Regex Pattern { get; } = new(
        $"^{Regex.Replace(Template, @"\{(\w+)\}", "(?<$1>[^/.]+)").Replace("~", "/repos/(?<repo>[^/]+/[^/]+)")}$");
}

/// <summary>Finds a request's route, and checks its credentials. In a template, <c>~</c> is a repository.</summary>
internal static class Router
{
    private static readonly Route[] Routes =
    [
        .. AppRoutes.All, .. GitRoutes.All, .. BranchRoutes.All, .. PullRoutes.All, .. CommentRoutes.All,
        .. CheckRoutes.All,
        new("POST /graphql", "token", GraphQl.Answer),
    ];

    public static Reply Answer(Call call)
    {
        try
        {
            var route = Routes.FirstOrDefault(route => route.Pattern.IsMatch(call.Line))
                ?? throw new Refusal(404, "No such endpoint", isViolation: true);
            call = call with { Match = route.Pattern.Match(call.Line) };
            Authorize(call, route.Needs);
            lock (call["repo"] == "" ? call.GitHub : (object)call.Repo)
            {
                return route.Answer(call);
            }
        }
        catch (Refusal refusal)
        {
            if (refusal.IsViolation)
            {
                call.GitHub.Violations.Enqueue($"{call.Line}: {refusal.Message}");
            }

            return refusal.Reply;
        }
    }

    private static void Authorize(Call call, string needs)
    {
        var credentials = $"{call.Http.Headers.Authorization}".Split(' ');
        if (call.Http.Headers.UserAgent.Count == 0)
        {
            throw new Refusal(403, "Please make sure your request has a User-Agent header", isViolation: true);
        }

        if (needs == "app")
        {
            AppRoutes.Verify(call.GitHub, credentials is ["Bearer", var jwt] ? jwt : "");
        }
        else if (needs != "nothing" && call.Installation is null)
        {
            throw new Refusal(401, "Bad credentials", !credentials[^1].StartsWith("ghs_", StringComparison.Ordinal));
        }
        else if (needs.Split(':') is [var permission, var level]
            && call.GitHub.Permissions.GetValueOrDefault(permission) is var granted
            && granted != "write"
            && granted != level)
        {
            throw new Refusal(403, "Resource not accessible by integration");
        }
    }
}
