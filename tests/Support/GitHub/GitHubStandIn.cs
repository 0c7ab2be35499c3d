using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Floorwalker.Testing.GitHub.Routes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Testing.GitHub;

/// <summary>
/// GitHub's API on loopback, as strict as the real one: it pages, checks tokens and permissions, and refuses what
/// GitHub refuses. What a correct bot never does is also listed in <see cref="Violations"/>.
/// </summary>
public sealed class GitHubStandIn : IAsyncDisposable
{
    public const int AppId = 4711;
    public const int Installation = 99;
    public const string Slug = "floorwalker-test";
    public const string Bot = Slug + "[bot]";
    public const string WebhookSecret = "a secret for the tests";

    private static readonly string KeyText = RSA.Create(2048).ExportRSAPrivateKeyPem();

    private readonly WebApplication _server;
    private readonly HttpClient _sender = new() { Timeout = TimeSpan.FromMinutes(3) };
    private readonly ConcurrentStack<Func<Request, Fault?>> _faults = [];

    /// <param name="enterprise">Serves REST under <c>/api/v3</c> and GraphQL at <c>/api/graphql</c>.</param>
    public GitHubStandIn(bool enterprise = false)
    {
        Prefix = enterprise ? "/api/v3" : "";
        Key.ImportFromPem(KeyText);
        _server = Loopback.Serve(AnswerAsync);
        Address = _server.Urls.Single();
    }

    public string Address { get; }

    /// <summary>The environment that points a host at this server, with no index and no pause between writes.</summary>
    public Dictionary<string, string> Settings => new()
    {
        ["GitHub__AppId"] = $"{AppId}",
        ["GitHub__PrivateKey"] = KeyText,
        ["GitHub__WebhookSecret"] = WebhookSecret,
        ["GitHub__ApiUrl"] = Address + Prefix,
        ["GitHub__WritePauseMs"] = "0",
        ["Index__Url"] = "",
    };

    /// <summary>What the installation has granted.</summary>
    public Dictionary<string, string> Permissions { get; } = new()
    {
        ["checks"] = "write",
        ["pull_requests"] = "write",
        ["contents"] = "read",
        ["metadata"] = "read",
    };

    /// <summary>How far GitHub's clock is ahead of this machine's.</summary>
    public TimeSpan ClockSkew { get; set; }

    /// <summary>The clock of this machine, which a test may share with the bot.</summary>
    public TimeProvider Time { get; set; } = TimeProvider.System;

    /// <summary>The time by which requests are stamped.</summary>
    public TimeSpan Clock => Time.GetElapsedTime(0);

    /// <summary>How long each request takes. Only a benchmark has a use for it.</summary>
    public TimeSpan Latency { get; set; }

    /// <summary>The installations that exist. Removing one uninstalls the App.</summary>
    public ConcurrentDictionary<int, bool> Installations { get; } = new() { [Installation] = true };

    public ConcurrentQueue<Request> Requests { get; } = [];

    public ConcurrentQueue<string> Violations { get; } = [];

    public ConcurrentQueue<DeliveryAttempt> Attempts { get; } = [];

    /// <summary>The valid tokens, each with its installation. Clearing it revokes them.</summary>
    public ConcurrentDictionary<string, int> Tokens { get; } = [];

    internal string Prefix { get; }

    internal RSA Key { get; } = RSA.Create();

    internal DateTimeOffset Now => Time.GetUtcNow() + ClockSkew;

    internal ConcurrentDictionary<string, Repo> Repos { get; } = [];

    public Repo AddRepo(Edits files, string name = "acme/app", int installation = Installation)
    {
        var repo = new Repo(this, name, files) { Installation = installation };
        Installations[installation] = true;
        Repos[name] = repo;
        return repo;
    }

    public void Delete(Repo repo) => Repos.TryRemove(repo.Name, out _);

    /// <summary>Misbehaves for the next requests whose <see cref="Request.Line"/> matches a pattern.</summary>
    public void Inject(string pattern, Fault fault, int times = 1) => Inject(request =>
        Regex.IsMatch(request.Line, pattern) && Interlocked.Decrement(ref times) >= 0 ? fault : null);

    public void Inject(Func<Request, Fault?> choose) => _faults.Push(choose);

    public void Heal() => _faults.Clear();

    public int Count(string pattern) => Requests.Count(request => Regex.IsMatch(request.Line, pattern));

    /// <summary>Posts a signed webhook and logs the attempt.</summary>
    /// <returns>The status; 0 when nothing answered.</returns>
    public async Task<HttpStatusCode> DeliverAsync(Delivery delivery, Uri webhook)
    {
        HttpStatusCode status;
        try
        {
            using var response = await _sender.SendAsync(delivery.ToRequest(webhook));
            status = response.StatusCode;
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            status = 0;
        }

        Attempts.Enqueue(new DeliveryAttempt(delivery, webhook, (int)status));
        return status;
    }

    public async ValueTask DisposeAsync()
    {
        await _server.StopAsync(new CancellationToken(canceled: true));
        await _server.DisposeAsync();
        _sender.Dispose();
        Key.Dispose();
    }

    private async Task AnswerAsync(HttpContext http)
    {
        var call = await Call.ReadAsync(this, http.Request);
        var request = new Request(call.Line, call.IsWrite, Clock);
        var delay = Task.Delay(Latency);
        Requests.Enqueue(request);
        var fault = _faults.Select(choose => choose(request)).FirstOrDefault(chosen => chosen is not null);
        if (fault?.First is { } first)
        {
            await first().WaitAsync(http.RequestAborted);
        }

        var reply = fault is { Status: not null, TakesEffect: false } ? null : Router.Answer(call);
        if (fault?.Status is { } status)
        {
            reply = new Reply(status, new { message = fault.Message }) { Headers = fault.Headers };
        }

        await delay;
        http.Response.Headers.Date = $"{Now:R}";
        http.Response.Headers["x-ratelimit-remaining"] = "4321";
        await reply!.WriteAsync(http.Response);
    }
}
