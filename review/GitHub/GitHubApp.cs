using System.Collections.Concurrent;
using System.Text.Json.Nodes;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Hosting;
using Floorwalker.Review.Telemetry;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Review.GitHub;

/// <summary>The App's standing with GitHub, which all jobs share: connections, tokens and its own name.</summary>
internal sealed partial class GitHubApp(
    BotSettings settings, TimeProvider time, BotTelemetry telemetry, ILogger<GitHubApp> logger) : IDisposable
{
    private const string BotSuffix = "[bot]";

    private readonly GitHubTransport _transport = new(settings.ApiUrl, time, telemetry);
    private readonly AppCredential _credential = new(settings, time);
    private readonly ConcurrentDictionary<long, InstallationCredential> _installations = [];
    private volatile string? _login;

    public long Id => settings.AppId;

    /// <summary>Where people browse: github.com, NAME.ghe.com or an Enterprise server.</summary>
    public string WebUrl { get; } = WebUrlOf(settings.ApiUrl);

    public GitHubSession Connect(CancellationToken cancellation) => new(_transport, _credential, cancellation);

    public GitHubSession Connect(long installation, CancellationToken cancellation) =>
        new(_transport, _installations.GetOrAdd(installation, NewCredential), cancellation);

    /// <summary>Whether the App wrote something. Anyone can copy a marker, so only its own are believed.</summary>
    public async Task<Func<Account?, bool>> AuthorshipAsync(GitHubSession installation)
    {
        _login ??= await FindLoginAsync(installation);
        if (_login is { } own)
        {
            return author => own.Equals(author?.Login, StringComparison.OrdinalIgnoreCase);
        }

        LogNameless();
        return author => author?.Login?.EndsWith(BotSuffix, StringComparison.Ordinal) == true;
    }

    public void Dispose() => _transport.Dispose();

    private static string WebUrlOf(Uri api)
    {
        var host = api.GetLeftPart(UriPartial.Authority);
        var hasOwnHost = api.AbsolutePath == "/";
        return hasOwnHost ? host.Replace("://api.", "://", StringComparison.Ordinal) : host;
    }

    private InstallationCredential NewCredential(long installation) => new(
        $"{installation}",
        cancellation => IssueAsync(installation, cancellation),
        new Throttle(settings.WritePause, time),
        time);

    private async Task<InstallationGrant> IssueAsync(long installation, CancellationToken cancellation)
    {
        using var app = Connect(cancellation);
        var path = $"app/installations/{installation}/access_tokens";
        var answer = await app.SendAsync(HttpMethod.Post, path, new JsonObject());
        return answer.As<InstallationGrant>();
    }

    private async Task<string?> FindLoginAsync(GitHubSession installation)
    {
        using var app = Connect(installation.Cancellation);
        var info = await app.GetAsync<AppInfo>("app").UnlessRefused();
        if (info?.Slug is { } slug)
        {
            return slug + BotSuffix;
        }

        var data = await installation.GraphQlAsync("query { viewer { login } }", []);
        if ((string?)data?["viewer"]?["login"] is not { } login)
        {
            return null;
        }

        // GraphQL may leave out the suffix that REST shows.
        return login.Replace(BotSuffix, "", StringComparison.Ordinal) + BotSuffix;
    }

    [LoggerMessage(LogLevel.Warning, "GitHub does not tell the App its own name, so any App's markers are believed")]
    private partial void LogNameless();
}
