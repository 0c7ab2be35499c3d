using System.Net;
using System.Text.Json.Nodes;
using Octokit;
using Octokit.Internal;

namespace Floorwalker.Review.GitHub;

/// <summary>One job's connection to GitHub. Everything sent through it ends when the job is cancelled.</summary>
internal sealed class GitHubSession : IDisposable
{
    private const string Json = "application/vnd.github+json";

    private static readonly ProductHeaderValue Product =
        new("floorwalker", typeof(GitHubSession).Assembly.GetName().Version!.ToString(3));

    private readonly HttpMessageInvoker _transport;
    private readonly Uri _api;
    private readonly GitHubHandler _handler;
    private readonly HttpClientAdapter _adapter;

    public GitHubSession(
        HttpMessageInvoker transport, Uri api, ICredential credential, TimeProvider time, CancellationToken job)
    {
        (_transport, _api, Credential, Cancellation) = (transport, api, credential, job);
        _handler = new GitHubHandler(transport, api, credential, time, job);
        _adapter = new HttpClientAdapter(() => _handler);

        // Given only an address, Octokit would replace its path with /api/v3 on every host but github.com.
        var anonymous = new InMemoryCredentialStore(Credentials.Anonymous);
        Client = new GitHubClient(new Connection(Product, api, anonymous, _adapter, new SimpleJsonSerializer()));
    }

    /// <summary>GitHub's default is 30 to a page.</summary>
    public static ApiOptions FullPages => new() { PageSize = 100 };

    public GitHubClient Client { get; }

    public ICredential Credential { get; }

    public CancellationToken Cancellation { get; }

    public async Task<T> GetAsync<T>(string path) =>
        (await Client.Connection.Get<T>(new Uri(path, UriKind.Relative), null, Json)).Body;

    public async Task<T> PostAsync<T>(string path, object body) =>
        (await Client.Connection.Post<T>(new Uri(path, UriKind.Relative), body, Json, "application/json")).Body;

    /// <summary>Sends a write at GitHub's pace, and repeats it when it fails.</summary>
    /// <param name="landed">
    /// For a write that must not happen twice: looks for its effect, since GitHub may have lost only the answer.
    /// </param>
    public async Task<T> WriteAsync<T>(Func<Task<T>> send, Func<Task<T?>>? landed = null)
    {
        var attempts = 0;
        return await Failures.Retry.ExecuteAsync(
            async _ => await Credential.Throttle.WriteAsync(
                async () => attempts++ > 0 && landed is not null && await landed() is { } found ? found : await send(),
                Cancellation),
            Cancellation);
    }

    /// <summary>The answer's <c>data</c>; null when it fails, which it may do with status 200.</summary>
    public async Task<JsonNode?> GraphQlAsync(string query, JsonObject variables)
    {
        // An Enterprise server has REST at /api/v3 and GraphQL at /api/graphql.
        var path = _api.AbsolutePath.EndsWith("/api/v3/", StringComparison.Ordinal) ? "../graphql" : "graphql";
        var body = new JsonObject { ["query"] = query, ["variables"] = variables }.ToJsonString();
        var sent = query.StartsWith("mutation", StringComparison.Ordinal)
            ? WriteAsync<JsonObject?>(SendAsync)
            : Failures.Retry.ExecuteAsync(async _ => await SendAsync(), Cancellation).AsTask();
        var answer = await sent.UnlessFailed();
        if (answer?["errors"] is not JsonArray { Count: > 0 } errors)
        {
            return answer?["data"];
        }

        return errors.Any(error => error is JsonObject && (string?)error["type"] == "RATE_LIMITED")
            ? throw new RateLimitedException(RateLimitedException.UsualWait)
            : null;

        async Task<JsonObject?> SendAsync()
        {
            var response = await Client.Connection.Post<object>(new Uri(_api, path), body, Json, "application/json");
            return response.Body is null ? null : JsonNode.Parse((string)response.HttpResponse.Body) as JsonObject;
        }
    }

    /// <summary>A large download as a stream, where Octokit would buffer it; null when it is refused.</summary>
    public async Task<Stream?> DownloadAsync(string path)
    {
        using var signed = new HttpMessageInvoker(_handler, disposeHandler: false);
        var response = await signed.SendAsync(Get(new Uri(_api, path)), Cancellation);
        if (response.Headers.Location is { } location)
        {
            // The link carries its own short-lived token.
            response = await _transport.SendAsync(Get(new Uri(_api, location)), Cancellation);
        }

        if (response.StatusCode == HttpStatusCode.OK)
        {
            return await response.Content.ReadAsStreamAsync(Cancellation);
        }

        response.Dispose();
        return null;

        static HttpRequestMessage Get(Uri address) =>
            new(HttpMethod.Get, address) { Headers = { { "User-Agent", $"{Product}" } } };
    }

    public void Dispose()
    {
        _adapter.Dispose();
        _handler.Dispose();
    }
}
