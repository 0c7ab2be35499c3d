using Floorwalker.Review.GitHub.Models;
using Octokit;
using Octokit.Internal;

namespace Floorwalker.Review.GitHub;

/// <summary>
/// Octokit's connection without its models, which throw on values that GitHub's schema allows. It follows redirects
/// and reads the links between pages.
/// </summary>
internal sealed class GitHubConnection : IDisposable
{
    private const string Json = "application/vnd.github+json";

    private static readonly ProductHeaderValue Product =
        new("floorwalker", typeof(GitHubConnection).Assembly.GetName().Version!.ToString(3));

    private readonly HttpClientAdapter _adapter;
    private readonly Connection _connection;

    public GitHubConnection(Uri api, HttpMessageHandler handler)
    {
        _adapter = new HttpClientAdapter(() => handler);

        // Given only an address, Octokit would replace its path with /api/v3 on every host but github.com.
        var anonymous = new InMemoryCredentialStore(Credentials.Anonymous);
        _connection = new Connection(Product, api, anonymous, _adapter, new BodyWriter());
    }

    public static string UserAgent => Product.ToString();

    /// <param name="body">One of the models of <see cref="GitHubJson"/>; null for a GET or a DELETE.</param>
    public async Task<ApiAnswer> SendAsync(HttpMethod method, Uri address, object? body = null)
    {
        if (method == HttpMethod.Delete)
        {
            await _connection.Delete(address);
            return new ApiAnswer("", null);
        }

        var sent = method.Method switch
        {
            "GET" => _connection.Get<object>(address, null, Json),
            "PATCH" => _connection.Patch<object>(address, body, Json),
            "PUT" => _connection.Put<object>(address, body, null, Json),
            _ => _connection.Post<object>(address, body, Json, "application/json"),
        };
        var response = (await sent).HttpResponse;
        return new ApiAnswer(response.Body as string ?? "", response.ApiInfo.Links.GetValueOrDefault("next"));
    }

    public void Dispose() => _adapter.Dispose();

    /// <summary>Writes requests from the bot's models, and leaves answers as text.</summary>
    private sealed class BodyWriter : IJsonSerializer
    {
        public string Serialize(object item) => GitHubJson.Write(item);

        public T Deserialize<T>(string json) => default!;
    }
}

/// <param name="NextPage">Null on the last page of a list, and for anything else.</param>
internal sealed record ApiAnswer(string Body, Uri? NextPage)
{
    /// <exception cref="GitHubException">Something else answered, such as a proxy with a page of its own.</exception>
    public T As<T>()
        where T : class
    {
        return GitHubJson.Read<T>(Body) ?? throw new GitHubException("GitHub's answer could not be read");
    }
}
