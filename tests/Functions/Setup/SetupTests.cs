using System.Diagnostics;
using System.Net;
using System.Runtime.Versioning;
using Floorwalker.Functions.Tests.Harness;
using Floorwalker.Review.Hosting;
using Floorwalker.Testing;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Functions.Tests.Setup;

[UnsupportedOSPlatform("windows")]
public sealed class SetupTests : IAsyncLifetime, IDisposable
{
    private readonly ScratchFolder _folder = new();
    private readonly ManifestStandIn _github = new();

    private string SettingsPath => _folder.PathOf("floorwalker.env");

    public Task InitializeAsync() => _github.StartAsync();

    public async Task DisposeAsync() => await _github.DisposeAsync();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task The_flow_ends_with_settings_that_only_their_owner_reads_and_the_bot_accepts()
    {
        using var run = await StartAsync();

        var page = await run.ReadAsync(await run.SubmitAsync());
        var outcome = (await run.EndAsync()).EnsureSuccess();

        var settings = Sourced(SettingsPath);
        Assert.Equal("4242", settings["GitHub__AppId"]);
        Assert.Equal(ManifestStandIn.PrivateKey, settings["GitHub__PrivateKey"].Replace(@"\n", "\n"));
        Assert.Equal(ManifestStandIn.WebhookSecret, settings["GitHub__WebhookSecret"]);
        Assert.Equal($"{_github.Url}/api/v3", settings["GitHub__ApiUrl"]);
        Assert.Null(Record.Exception(() => BotSettings.Read(AppSettings.AsConfiguration(settings))));
        Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite, File.GetUnixFileMode(SettingsPath));
        Assert.Equal([SettingsPath], Directory.GetFiles(_folder.Root));

        var install = $"{_github.Url}/github-apps/floors-walls/installations/new";
        Assert.Equal("Floors <b>& walls is registered", page.QuerySelector("h1")?.TextContent);
        Assert.Equal(install, page.QuerySelector("a")?.GetAttribute("href"));
        Assert.Contains(install, outcome.Output);
        Assert.All([page.Body!.TextContent, outcome.Output, outcome.Error], shown =>
            Assert.DoesNotMatch("PRIVATE KEY|`secret`", shown));
    }

    [Fact]
    public async Task By_default_the_app_is_private_and_cannot_write_code()
    {
        using var run = await StartAsync();

        await run.SubmitAsync();

        var manifest = _github.Manifest!;
        Assert.Equal(
            "checks:write contents:read issues:read merge_queues:read metadata:read pull_requests:write",
            string.Join(' ', manifest["default_permissions"]!.AsObject().Select(p => $"{p.Key}:{p.Value}").Order()));
        Assert.Equal(
            "check_run check_suite issue_comment merge_group pull_request pull_request_review_comment",
            string.Join(' ', manifest["default_events"]!.AsArray().GetValues<string>().Order()));
        Assert.Equal("https://bot.acme.test/api/webhook", (string?)manifest["hook_attributes"]!["url"]);
        Assert.False((bool)manifest["public"]!);
        Assert.Null(_github.Organisation);
    }

    [Fact]
    public async Task Options_choose_the_owner_the_audience_and_write_access()
    {
        using var run = await StartAsync("--org", "a-name-too-long-for-an-app", "--public", "--resolve-threads");

        await run.SubmitAsync();

        Assert.Equal("a-name-too-long-for-an-app", _github.Organisation);
        Assert.True((bool)_github.Manifest!["public"]!);
        Assert.Equal("write", (string?)_github.Manifest["default_permissions"]!["contents"]);
    }

    [Theory]
    [InlineData("/", HttpStatusCode.Forbidden)]
    [InlineData("/registered?code=abc", HttpStatusCode.Forbidden)]
    [InlineData("/registered?code=abc&state=guess", HttpStatusCode.Forbidden)]
    [InlineData("/registered?STATE", HttpStatusCode.BadRequest)]
    [InlineData("/registered?STATE&code=..%2Fabc", HttpStatusCode.BadRequest)]
    [InlineData("/favicon.ico", HttpStatusCode.NotFound)]
    public async Task A_stray_request_exchanges_nothing_and_the_flow_goes_on(string path, HttpStatusCode status)
    {
        using var run = await StartAsync();
        var state = run.Page.Query.TrimStart('?');

        using var answer = await run.Browser.GetAsync(new Uri(run.Page, path.Replace("STATE", state)));

        Assert.Equal((status, 0), (answer.StatusCode, _github.Conversions));
        Assert.DoesNotContain(state, await answer.Content.ReadAsStringAsync());
        await run.ReadAsync(await run.SubmitAsync());
        Assert.Equal(0, (await run.EndAsync()).Status);
    }

    [Theory]
    [InlineData(502, "text/html", "<p>Bad gateway")]
    [InlineData(404, "application/json", "{}")]
    [InlineData(200, "text/html", "<p>Sign in to the proxy")]
    [InlineData(201, "application/json", "{\"id\": 1}")]
    [InlineData(201, "application/json", "{\"id\"")]
    public async Task A_failed_exchange_is_tried_again_by_reloading_the_page(int status, string type, string body)
    {
        using var run = await StartAsync();
        var redirect = await run.SubmitAsync();
        _github.Fault = Results.Text(body, type, statusCode: status);

        using var failed = await run.Browser.GetAsync(redirect);

        Assert.Contains("Reload this page", await failed.Content.ReadAsStringAsync());
        Assert.False(File.Exists(SettingsPath));
        _github.Fault = null;
        await run.ReadAsync(redirect);
        Assert.Equal("4242", Sourced(SettingsPath)["GitHub__AppId"]);
    }

    [Theory]
    [InlineData("floorwalker.env", "floorwalker.env exists already")]
    [InlineData("absent/floorwalker.env", "its folder does not exist")]
    public void A_file_that_exists_or_cannot_be_written_stops_it_before_an_app_is_made(string file, string reason)
    {
        _folder.Write("floorwalker.env", "mine");

        var outcome = Outcome.Of(SetupRun.StartInfo(_folder.Root, _github.Url, ["--out", file]));

        Assert.Equal((2, "", "mine"), (outcome.Status, outcome.Output, File.ReadAllText(SettingsPath)));
        Assert.Contains(reason, outcome.Error);
    }

    [Fact]
    public async Task A_file_that_appears_meanwhile_is_kept_and_so_is_the_key()
    {
        using var run = await StartAsync();
        _folder.Write("floorwalker.env", "mine");

        await run.ReadAsync(await run.SubmitAsync());
        var outcome = await run.EndAsync();

        var beside = Assert.Single(Directory.GetFiles(_folder.Root), path => path != SettingsPath);
        Assert.Equal(("mine", "4242"), (File.ReadAllText(SettingsPath), Sourced(beside)["GitHub__AppId"]));
        Assert.Contains(beside, outcome.Output);
    }

    [Theory]
    [InlineData(null, "Cannot listen on port")]
    [InlineData("99999", "--port takes a number")]
    public void A_port_that_is_in_use_or_is_none_is_refused(string? port, string reason)
    {
        port ??= $"{new Uri(_github.Url).Port}";

        var outcome = Outcome.Of(SetupRun.StartInfo(_folder.Root, _github.Url, ["--port", port]));

        Assert.Equal(2, outcome.Status);
        Assert.Contains(reason, outcome.Error);
    }

    [Fact]
    public async Task Giving_up_leaves_no_file_and_no_stack_trace()
    {
        using var run = await StartAsync();

        run.Interrupt();
        var outcome = await run.EndAsync();

        Assert.NotEqual(0, outcome.Status);
        Assert.DoesNotContain("Exception", outcome.Error);
        Assert.Empty(Directory.GetFiles(_folder.Root));
    }

    private static Dictionary<string, string> Sourced(string path) =>
        Outcome.Of(new ProcessStartInfo("sh", ["-c", "set -a; . \"$0\"; env", path])).EnsureSuccess().Output
            .Split('\n')
            .Where(line => line.StartsWith("GitHub__", StringComparison.Ordinal))
            .Select(line => line.Split('=', 2))
            .ToDictionary(parts => parts[0], parts => parts[1]);

    private Task<SetupRun> StartAsync(params string[] options) =>
        SetupRun.StartAsync(SetupRun.StartInfo(_folder.Root, _github.Url, options));
}
