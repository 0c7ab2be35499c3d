using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json.Nodes;

namespace Floorwalker.Testing.GitHub.Routes;

/// <summary>What the App calls as itself, with a JSON Web Token.</summary>
internal static class AppRoutes
{
    public static Route[] All { get; } =
    [
        new("GET /app", "app", _ => new Reply(200, Shapes.App)),
        new("GET /installation/repositories", "token", ListRepositories),
        new("POST /app/installations/{id}/access_tokens", "app", IssueToken),
        new("GET /app/hook/deliveries", "app", ListDeliveries),
        new("POST /app/hook/deliveries/{id}/attempts", "app", Redeliver),
    ];

    public static void Verify(GitHubStandIn github, string jwt)
    {
        if (jwt.Split('.') is not [var header, var body, var signature]
            || (string?)JsonNode.Parse(Base64Url.DecodeFromChars(header))!["alg"] != "RS256"
            || !github.Key.VerifyData(
                Encoding.ASCII.GetBytes($"{header}.{body}"),
                Base64Url.DecodeFromChars(signature),
                HashAlgorithmName.SHA256,
                RSASignaturePadding.Pkcs1))
        {
            throw new Refusal(401, "A JSON web token could not be decoded", isViolation: true);
        }

        var claims = JsonNode.Parse(Base64Url.DecodeFromChars(body))!;
        var now = github.Now.ToUnixTimeSeconds();
        Refusal.Unless($"{claims["iss"]}" == $"{GitHubStandIn.AppId}", "'Issuer' claim ('iss') must be the App's id");
        if ((long)claims["iat"]! > now || (long)claims["exp"]! - now is <= 0 or > 600)
        {
            throw new Refusal(401, "'Expiration time' claim ('exp') is out of range", github.ClockSkew == default);
        }
    }

    private static Reply IssueToken(Call call)
    {
        if (!int.TryParse(call["id"], out var installation) || !call.GitHub.Installations.ContainsKey(installation))
        {
            throw Refusal.NotFound();
        }

        var token = $"ghs_{GitHubStandIn.AppId}_a-b.{Base64Url.EncodeToString(RandomNumberGenerator.GetBytes(380))}";
        call.GitHub.Tokens[token] = installation;
        var expiry = $"{call.GitHub.Now.AddHours(1).UtcDateTime:s}Z";
        return new Reply(201, new { token, expires_at = expiry, permissions = call.GitHub.Permissions });
    }

    private static Reply ListRepositories(Call call)
    {
        var repos = call.GitHub.Repos.Values.Where(repo => repo.Installation == call.Installation)
            .OrderBy(repo => repo.Name, StringComparer.Ordinal);
        return call.Page(repos.Select(Shapes.Of), page => new { repositories = page });
    }

    private static Reply ListDeliveries(Call call) => call.Page(
        call.GitHub.Attempts.Reverse().Select(attempt => new
        {
            id = attempt.Id,
            guid = attempt.Delivery.Id,
            delivered_at = $"{attempt.At.UtcDateTime:s}Z",
            status_code = attempt.Status,
            @event = attempt.Delivery.Event,
        }),
        counter: "cursor");

    private static Reply Redeliver(Call call)
    {
        var attempt = call.Find(call.GitHub.Attempts);
        _ = call.GitHub.DeliverAsync(attempt.Delivery, attempt.Webhook);
        return new Reply(202, new { });
    }
}
