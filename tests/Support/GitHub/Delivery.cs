using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Floorwalker.Testing.GitHub.Routes;

namespace Floorwalker.Testing.GitHub;

/// <summary>One webhook. Sending the same one again is a redelivery: its id stays.</summary>
public sealed record Delivery(string Event, string Body)
{
    public string Id { get; } = $"{Guid.NewGuid()}";

    public string Signature => "sha256=" + Convert.ToHexStringLower(
        HMACSHA256.HashData(Encoding.UTF8.GetBytes(GitHubStandIn.WebhookSecret), Encoding.UTF8.GetBytes(Body)));

    public static Delivery Of(Pull pull, string action = "opened", object? changes = null) =>
        Of(pull.Repo, "pull_request", new
        {
            action,
            number = pull.Number,
            before = action == "synchronize" ? pull.Before?.Sha : null,
            changes,
            pull_request = Shapes.Of(pull),
        });

    public static Delivery Pushed(Pull pull) => Of(pull, "synchronize");

    public static Delivery Of(Pull pull, Comment comment, string action = "created") => comment.Path is null
        ? Of(pull.Repo, "issue_comment", new
        {
            action,
            issue = new { number = pull.Number, pull_request = new { url = "" } },
            comment = Shapes.Of(comment, pull),
        })
        : Of(pull.Repo, "pull_request_review_comment", new
        {
            action,
            pull_request = Shapes.Of(pull),
            comment = Shapes.Of(comment, pull),
        });

    /// <summary>As for a fork, the event names no pull request.</summary>
    public static Delivery Rerun(Repo repo, CheckRun run) =>
        Of(repo, "check_run", new { action = "rerequested", check_run = Shapes.Of(run) });

    public static Delivery Button(Repo repo, CheckRun run, string login) => Of(repo, "check_run", new
    {
        action = "requested_action",
        check_run = Shapes.Of(run),
        requested_action = new { identifier = run.Buttons.Single() },
        sender = Shapes.User(login),
    });

    /// <param name="listed">Whether the event names the repositories, which GitHub's schema leaves open.</param>
    public static Delivery Installed(IReadOnlyList<Repo> repos, bool listed = true) => new("installation", Json(new
    {
        action = "created",
        installation = InstallationOf(repos[0]),
        repositories = listed ? repos.Select(repo => new { full_name = repo.Name }) : null,
    }));

    public static Delivery Added(Repo repo) => new("installation_repositories", Json(new
    {
        action = "added",
        installation = InstallationOf(repo),
        repositories_added = new[] { new { full_name = repo.Name } },
    }));

    public static Delivery Suite(Repo repo, Commit head, string action = "rerequested") => Of(repo, "check_suite", new
    {
        action,
        check_suite = new { head_sha = head.Sha, pull_requests = Array.Empty<object>() },
    });

    public static Delivery MergeGroup(Pull pull, Commit head) => Of(pull.Repo, "merge_group", new
    {
        action = "checks_requested",
        merge_group = new
        {
            head_sha = head.Sha,
            head_ref = $"refs/heads/gh-readonly-queue/main/pr-{pull.Number}-{head.Parent!.Sha}",
            base_sha = head.Parent.Sha,
            base_ref = "refs/heads/main",
        },
    });

    public HttpRequestMessage ToRequest(Uri webhook) => new(HttpMethod.Post, webhook)
    {
        Content = new StringContent(Body, Encoding.UTF8, "application/json"),
        Headers = { { "X-GitHub-Event", Event }, { "X-GitHub-Delivery", Id }, { "X-Hub-Signature-256", Signature } },
    };

    private static string Json(object payload) => JsonSerializer.Serialize(payload, Shapes.Options);

    private static object InstallationOf(Repo repo) =>
        new { id = repo.Installation, account = Shapes.User(repo.Name.Split('/')[0]) };

    private static Delivery Of(Repo repo, string name, object fields)
    {
        var payload = JsonSerializer.SerializeToNode(fields, Shapes.Options)!;
        payload["installation"] = new JsonObject { ["id"] = repo.Installation };
        payload["repository"] = new JsonObject { ["full_name"] = repo.Name };
        return new Delivery(name, payload.ToJsonString());
    }
}

/// <summary>An entry of the App's delivery log. The status is 0 when nothing answered.</summary>
public sealed class DeliveryAttempt(Delivery delivery, Uri webhook, int status) : Post
{
    public Delivery Delivery => delivery;

    public Uri Webhook => webhook;

    public int Status => status;

    public DateTimeOffset At { get; } = DateTimeOffset.UtcNow;
}
