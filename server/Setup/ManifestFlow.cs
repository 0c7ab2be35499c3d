using System.Security.Cryptography;
using System.Text;
using Floorwalker.Analysis.Sources;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Server.Setup;

/// <summary>
/// The two requests of a browser in GitHub's manifest flow. Both must carry the state that the terminal printed,
/// so neither another site nor another user of this machine can have an App of theirs saved.
/// </summary>
internal sealed class ManifestFlow(SetupRequest request, Registration registration, TextWriter errors)
{
    private const string RedirectPath = "/registered";
    private readonly string _state = RandomNumberGenerator.GetHexString(32, lowercase: true);
    private readonly TaskCompletionSource<RegisteredApp> _registered =
        new(TaskCreationOptions.RunContinuationsAsynchronously);

    public string StartPath => $"/?state={_state}";

    public Task<RegisteredApp> Registered => _registered.Task;

    public async Task AnswerAsync(HttpContext context)
    {
        var (status, page) = context.Request switch
        {
            { Method: not "GET" } or { Path.Value: not ("/" or RedirectPath) } =>
                (StatusCodes.Status404NotFound, SetupPages.Problem("No such page", SetupPages.StartAgain)),
            var stranger when !HasState(stranger) =>
                (StatusCodes.Status403Forbidden, SetupPages.Problem("Not part of this set-up", SetupPages.StartAgain)),
            { Path.Value: "/" } start => (StatusCodes.Status200OK, StartPage(start)),
            var redirected => await FinishAsync(redirected.Query["code"].ToString()),
        };
        context.Response.StatusCode = status;
        context.Response.ContentType = "text/html; charset=utf-8";
        context.Response.Headers.CacheControl = "no-store";
        context.Response.Headers.ContentSecurityPolicy =
            "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'";
        await context.Response.WriteAsync(page);
    }

    private bool HasState(HttpRequest incoming) => CryptographicOperations.FixedTimeEquals(
        Encoding.UTF8.GetBytes(incoming.Query["state"].ToString()), Encoding.UTF8.GetBytes(_state));

    // The browser's own Host header is right even when the port is forwarded under another number.
    private string StartPage(HttpRequest incoming) => SetupPages.Start(
        request,
        action: $"{request.Site.NewApp}?state={_state}",
        manifest: request.Manifest.ToJson(request.Site.Organisation, new Uri($"http://{incoming.Host}{RedirectPath}")));

    private async Task<(int Status, string Page)> FinishAsync(string code)
    {
        // The code becomes part of a path at GitHub's API.
        if (code.Length == 0 || !code.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_'))
        {
            return (StatusCodes.Status400BadRequest, SetupPages.Problem("GitHub sent no code", SetupPages.StartAgain));
        }

        try
        {
            var app = await registration.CompleteAsync(code);
            _registered.TrySetResult(app);
            return (StatusCodes.Status200OK, SetupPages.Done(app));
        }
        catch (Exception error) when (error is CannotRunException or IOException)
        {
            await errors.WriteLineAsync(error.Message);
            var advice = $"{error.Message} Reload this page to try again, or generate a private key and a webhook "
                + "secret in the App's settings on GitHub.";
            return (StatusCodes.Status502BadGateway, SetupPages.Problem("The settings are not saved", advice));
        }
    }
}
