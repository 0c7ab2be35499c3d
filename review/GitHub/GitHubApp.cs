using System.Collections.Concurrent;
using System.Net;
using Floorwalker.Review.Hosting;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Review.GitHub;

/// <summary>The App's standing with GitHub, which all jobs share: connections, tokens and its own name.</summary>
internal sealed partial class GitHubApp(BotSettings settings, TimeProvider time, ILogger<GitHubApp> logger)
    : IDisposable
{
    private readonly HttpMessageInvoker _transport = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        AutomaticDecompression = DecompressionMethods.All,
        PooledConnectionLifetime = TimeSpan.FromMinutes(5),
    });

    private readonly AppCredential _credential = new(settings, time);
    private readonly ConcurrentDictionary<long, InstallationCredential> _installations = [];
    private volatile string? _login;

    public long Id => settings.AppId;

    /// <summary>Where people browse: github.com, NAME.ghe.com or an Enterprise server.</summary>
    public string WebUrl { get; } = settings.ApiUrl.AbsolutePath == "/"
        ? settings.ApiUrl.GetLeftPart(UriPartial.Authority).Replace("://api.", "://", StringComparison.Ordinal)
        : settings.ApiUrl.GetLeftPart(UriPartial.Authority);

    public GitHubSession Connect(CancellationToken cancellation) =>
        new(_transport, settings.ApiUrl, _credential, time, cancellation);

    public GitHubSession Connect(long installation, CancellationToken cancellation)
    {
        var held = _installations.GetOrAdd(installation, id =>
            new InstallationCredential(token => IssueAsync(id, token), new Throttle(settings.WritePause, time), time));
        return new GitHubSession(_transport, settings.ApiUrl, held, time, cancellation);
    }

    /// <summary>Whether the App wrote something. Anyone can copy a marker, so only its own are believed.</summary>
    public async Task<Func<Octokit.User?, bool>> AuthorshipAsync(GitHubSession installation)
    {
        if ((_login ??= await FindLoginAsync(installation)) is { } own)
        {
            return user => own.Equals(user?.Login, StringComparison.OrdinalIgnoreCase);
        }

        LogNameless();
        return user => user?.Login?.EndsWith("[bot]", StringComparison.Ordinal) == true;
    }

    public void Dispose() => _transport.Dispose();

    private async Task<InstallationGrant> IssueAsync(long installation, CancellationToken cancellation)
    {
        using var app = Connect(cancellation);
        return await app.PostAsync<InstallationGrant>($"app/installations/{installation}/access_tokens", "{}");
    }

    private async Task<string?> FindLoginAsync(GitHubSession installation)
    {
        using var app = Connect(installation.Cancellation);
        var slug = (await app.Client.GitHubApps.GetCurrent().UnlessRefused())?.Slug
            ?? (string?)(await installation.GraphQlAsync("query { viewer { login } }", []))?["viewer"]?["login"];

        // GraphQL may leave out the suffix that REST shows.
        return slug is null ? null : slug.Replace("[bot]", "", StringComparison.Ordinal) + "[bot]";
    }

    [LoggerMessage(LogLevel.Warning, "GitHub does not tell the App its own name, so any App's markers are believed")]
    private partial void LogNameless();
}
