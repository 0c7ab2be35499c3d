using System.Globalization;
using System.Text.Json.Nodes;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Octokit;

namespace Floorwalker.Server.Setup;

/// <summary>The last step of GitHub's manifest flow: exchanges a code for the App's secrets, and saves them.</summary>
internal sealed class Registration(GitHubSite site, SettingsFile file)
{
    private readonly Lock _gate = new();
    private Task<RegisteredApp>? _attempt;

    /// <summary>A code works once, so two loads of the page share one exchange, unless that one failed.</summary>
    public Task<RegisteredApp> CompleteAsync(string code)
    {
        lock (_gate)
        {
            if (_attempt is null or { IsFaulted: true })
            {
                _attempt = ExchangeAsync(code);
            }

            return _attempt;
        }
    }

    private async Task<RegisteredApp> ExchangeAsync(string code)
    {
        var app = await ConvertAsync(code);
        if (app is not { Id: > 0, Pem.Length: > 0 })
        {
            throw new CannotRunException($"{site.Api} answered without an App's id and private key.");
        }

        var path = file.Save(
        [
            ("GitHub__AppId", app.Id.Value.ToString(CultureInfo.InvariantCulture)),
            ("GitHub__PrivateKey", app.Pem),
            ("GitHub__WebhookSecret", app.WebhookSecret ?? ""),
            ("GitHub__ApiUrl", site.Api.AbsoluteUri.TrimEnd('/')),
        ]);
        var hasSecret = !string.IsNullOrEmpty(app.WebhookSecret);
        return new RegisteredApp(app.Name ?? "The App", $"{app.HtmlUrl}/installations/new", path, hasSecret);
    }

    private async Task<ConvertedManifest?> ConvertAsync(string code)
    {
        using var handler = new SocketsHttpHandler { AllowAutoRedirect = false };
        using var connection = new GitHubConnection(site.Api, handler);
        try
        {
            var address = new Uri($"app-manifests/{code}/conversions", UriKind.Relative);
            var answer = await connection.SendAsync(HttpMethod.Post, address, new JsonObject());
            return GitHubJson.Read<ConvertedManifest>(answer.Body);
        }
        catch (NotFoundException)
        {
            throw new CannotRunException("GitHub does not know this code: it works once, and for an hour.");
        }
        catch (ApiException error)
        {
            throw new CannotRunException($"{site.Api} answered {(int)error.StatusCode}.");
        }
        catch (Exception error) when (error is HttpRequestException or TaskCanceledException)
        {
            throw new CannotRunException($"Cannot reach {site.Api}: {error.Message}");
        }
    }
}
