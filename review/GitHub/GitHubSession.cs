using System.Net;
using System.Text.Json.Nodes;

namespace Floorwalker.Review.GitHub;

/// <summary>One job's connection to GitHub. Everything sent through it ends when the job is cancelled.</summary>
internal sealed class GitHubSession : IDisposable
{
    private readonly GitHubTransport _transport;
    private readonly GitHubHandler _handler;
    private readonly GitHubConnection _connection;

    public GitHubSession(GitHubTransport transport, ICredential credential, CancellationToken job)
    {
        Credential = credential;
        Cancellation = job;
        _transport = transport;
        _handler = new GitHubHandler(transport, credential, job);
        _connection = new GitHubConnection(transport.Api, _handler);
    }

    public ICredential Credential { get; }

    public CancellationToken Cancellation { get; }

    public int Requests => _handler.Requests;

    /// <summary>Sends one request as it is: a write is neither paced nor repeated.</summary>
    public Task<ApiAnswer> SendAsync(HttpMethod method, string path, object? body = null) =>
        _connection.SendAsync(method, new Uri(path, UriKind.Relative), body);

    public async Task<T> GetAsync<T>(string path)
        where T : class
    {
        var answer = await SendAsync(HttpMethod.Get, path);
        return answer.As<T>();
    }

    /// <summary>The pages of a list, each fetched when it is asked for.</summary>
    public async IAsyncEnumerable<TPage> PagesAsync<TPage>(string path)
        where TPage : class
    {
        var address = new Uri(path, UriKind.Relative);
        while (address is not null)
        {
            var answer = await _connection.SendAsync(HttpMethod.Get, address);
            yield return answer.As<TPage>();
            address = answer.NextPage;
        }
    }

    /// <summary>Sends a write at GitHub's pace, and repeats it when it fails. It must be safe to repeat.</summary>
    public async Task<ApiAnswer> WriteAsync(HttpMethod method, string path, object? body = null) =>
        await _transport.Retry.ExecuteAsync(
            async _ => await Credential.Throttle.WriteAsync(() => SendAsync(method, path, body), Cancellation),
            Cancellation);

    /// <summary>Sends a write that must not happen twice.</summary>
    /// <param name="findLanded">Looks for its effect before a repeat, since only the answer may be lost.</param>
    public async Task<T> WriteOnceAsync<T>(HttpMethod method, string path, object body, Func<Task<T?>> findLanded)
        where T : class
    {
        var wasSent = false;
        return await _transport.Retry.ExecuteAsync(
            async _ => await Credential.Throttle.WriteAsync(AttemptAsync, Cancellation), Cancellation);

        async Task<T> AttemptAsync()
        {
            if (wasSent && await findLanded() is { } landed)
            {
                return landed;
            }

            wasSent = true;
            var answer = await SendAsync(method, path, body);
            return answer.As<T>();
        }
    }

    /// <summary>The answer's <c>data</c>; null when it fails, which it may do with status 200.</summary>
    public async Task<JsonNode?> GraphQlAsync(string query, JsonObject variables)
    {
        var sending = SendGraphQlAsync(query, variables);
        if (!await sending.Succeeds())
        {
            return null;
        }

        var answer = await sending;
        if (answer["errors"] is not JsonArray { Count: > 0 } errors)
        {
            return answer["data"];
        }

        if (errors.OfType<JsonObject>().Any(error => $"{error["type"]}" == "RATE_LIMITED"))
        {
            throw new RateLimitedException(RateLimitedException.UsualWait);
        }

        return null;
    }

    /// <summary>A large download as a stream, where Octokit would buffer it; null when it is not served.</summary>
    public async Task<Stream?> DownloadAsync(string path)
    {
        using var signed = new HttpMessageInvoker(_handler, disposeHandler: false);
        var response = await signed.SendAsync(DownloadRequest(new Uri(_transport.Api, path)), Cancellation);
        if (response.Headers.Location is { } location)
        {
            // The link carries its own short-lived token.
            var link = DownloadRequest(new Uri(_transport.Api, location));
            response = await _transport.Http.SendAsync(link, Cancellation);
        }

        if (response.StatusCode == HttpStatusCode.OK)
        {
            return await response.Content.ReadAsStreamAsync(Cancellation);
        }

        response.Dispose();
        return null;
    }

    public void Dispose()
    {
        _connection.Dispose();
        _handler.Dispose();
    }

    private static HttpRequestMessage DownloadRequest(Uri address) =>
        new(HttpMethod.Get, address) { Headers = { { "User-Agent", GitHubConnection.UserAgent } } };

    private async Task<JsonObject> SendGraphQlAsync(string query, JsonObject variables)
    {
        // An Enterprise server has REST at /api/v3 and GraphQL at /api/graphql.
        var isServer = _transport.Api.AbsolutePath.EndsWith("/api/v3/", StringComparison.Ordinal);
        var path = isServer ? "../graphql" : "graphql";
        var body = new JsonObject { ["query"] = query, ["variables"] = variables };
        if (query.StartsWith("mutation", StringComparison.Ordinal))
        {
            var written = await WriteAsync(HttpMethod.Post, path, body);
            return written.As<JsonObject>();
        }

        var read = await _transport.Retry.ExecuteAsync(
            async _ => await SendAsync(HttpMethod.Post, path, body), Cancellation);
        return read.As<JsonObject>();
    }
}
