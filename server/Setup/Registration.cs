using System.Globalization;
using System.Runtime.Serialization;
using Floorwalker.Analysis.Sources;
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
            return _attempt = _attempt is null or { IsFaulted: true } ? ExchangeAsync(code) : _attempt;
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
            ("GitHub__AppId", app.Id.ToString(CultureInfo.InvariantCulture)),
            ("GitHub__PrivateKey", app.Pem),
            ("GitHub__WebhookSecret", app.WebhookSecret ?? ""),
            ("GitHub__ApiUrl", site.Api.AbsoluteUri.TrimEnd('/')),
        ]);
        return new RegisteredApp(
            app.Name, $"{app.HtmlUrl}/installations/new", path, !string.IsNullOrEmpty(app.WebhookSecret));
    }

    private async Task<GitHubAppFromManifest?> ConvertAsync(string code)
    {
        // Given an address, Octokit's client would put /api/v3 after a tenant of ghe.com too.
        var client = new GitHubClient(new Connection(new ProductHeaderValue("floorwalker"), site.Api));
        try
        {
            return await client.GitHubApps.CreateAppFromManifest(code);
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
        catch (SerializationException)
        {
            return null;
        }
    }
}
