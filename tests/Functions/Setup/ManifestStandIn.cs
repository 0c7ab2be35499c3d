using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;

namespace Floorwalker.Functions.Tests.Setup;

/// <summary>GitHub Enterprise Server's side of the manifest flow, with an owner who agrees at once.</summary>
internal sealed class ManifestStandIn : IAsyncDisposable
{
    public const string WebhookSecret = "it's $a `secret`";
    private readonly ConcurrentDictionary<string, bool> _codes = new();
    private readonly WebApplication _server;

    public ManifestStandIn()
    {
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        builder.Services.AddRoutingCore();
        _server = builder.Build();
        _server.MapPost("/settings/apps/new", RegisterAsync);
        _server.MapPost("/organizations/{organisation}/settings/apps/new", RegisterAsync);
        _server.MapPost("/api/v3/app-manifests/{code}/conversions", Convert);
    }

    public static string PrivateKey { get; } = RSA.Create(2048).ExportRSAPrivateKeyPem() + "\n";

    public string Url => _server.Urls.Single();

    public JsonNode? Manifest { get; private set; }

    public string? Organisation { get; private set; }

    public int Conversions { get; private set; }

    /// <summary>What conversions answer, in place of the App.</summary>
    public IResult? Fault { get; set; }

    public Task StartAsync() => _server.StartAsync();

    public ValueTask DisposeAsync() => _server.DisposeAsync();

    private static bool IsValid(JsonNode manifest) =>
        manifest["url"] is not null
        && manifest["hook_attributes"]?["url"] is not null
        && ((string?)manifest["name"])?.Length is null or <= 34
        && manifest["default_events"]!.AsArray().GetValues<string>()
            .All(name => PermissionFor(name) is { } needed && manifest["default_permissions"]![needed] is not null);

    private static string? PermissionFor(string eventName) => eventName switch
    {
        "pull_request" or "pull_request_review_comment" => "pull_requests",
        "check_run" or "check_suite" => "checks",
        "issue_comment" => "issues",
        "merge_group" => "merge_queues",
        _ => null,
    };

    private async Task<IResult> RegisterAsync(HttpRequest request)
    {
        Organisation = (string?)request.RouteValues["organisation"];
        Manifest = JsonNode.Parse((await request.ReadFormAsync())["manifest"].ToString())!;
        if (!IsValid(Manifest))
        {
            return Results.UnprocessableEntity();
        }

        var code = RandomNumberGenerator.GetHexString(40, lowercase: true);
        _codes[code] = true;
        return Results.Redirect($"{Manifest["redirect_url"]}?code={code}&state={request.Query["state"]}");
    }

    private IResult Convert(string code)
    {
        Conversions++;
        var app = new JsonObject
        {
            ["id"] = 4242,
            ["name"] = "Floors <b>& walls",
            ["html_url"] = $"{Url}/github-apps/floors-walls",
            ["pem"] = PrivateKey,
            ["webhook_secret"] = WebhookSecret,
        };
        return Fault ?? (_codes.TryRemove(code, out _)
            ? Results.Json(app, statusCode: StatusCodes.Status201Created)
            : Results.NotFound());
    }
}
