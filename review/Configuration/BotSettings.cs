using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.Configuration;
using Microsoft.Extensions.Configuration;

namespace Floorwalker.Review.Hosting;

/// <summary>The operator's settings, validated. Not a record, which would print its secrets.</summary>
public sealed class BotSettings
{
    private static readonly TimeSpan PauseThatGitHubAsks = TimeSpan.FromSeconds(1);

    private readonly string[] _owners;
    private readonly string[] _indexRepositories;

    private BotSettings(IConfiguration configuration)
    {
        var reader = new EnvironmentReader(configuration);
        AppId = reader.AppId("GitHub__AppId");
        PrivateKey = reader.PrivateKey("GitHub__PrivateKey");
        WebhookSecret = reader.Required("GitHub__WebhookSecret");
        ApiUrl = reader.BaseAddress("GitHub__ApiUrl", "https://HOST/api/v3") ?? new Uri("https://api.github.com/");
        WritePause = reader.Milliseconds("GitHub__WritePauseMs") ?? PauseThatGitHubAsks;
        IndexUrl = reader.IndexAddress("Index__Url", ReleaseOptions.PyPI);
        IndexUrlFile = reader.AddressFile("Index__UrlFile");
        FindLinks = reader.Folders("Index__FindLinks");
        DocsUrl = reader.BaseAddress("Docs__Url", "https://github.com/OWNER/floorwalker/blob/main/docs");
        ExportsMetrics = HasOtlpEndpoint(reader, "METRICS");
        ExportsTraces = HasOtlpEndpoint(reader, "TRACES");
        _owners = reader.Logins("GitHub__Owners");
        _indexRepositories = reader.Repositories("Index__Repositories");
    }

    internal long AppId { get; }

    internal string PrivateKey { get; }

    internal string WebhookSecret { get; }

    /// <summary>Ends with a slash, so that relative addresses keep an Enterprise server's <c>/api/v3</c>.</summary>
    internal Uri ApiUrl { get; }

    internal TimeSpan WritePause { get; }

    internal Uri? IndexUrl { get; }

    /// <summary>A file that holds the index's current address, in place of <see cref="IndexUrl"/>.</summary>
    internal string? IndexUrlFile { get; }

    internal IReadOnlyList<string> FindLinks { get; }

    /// <summary>Where the operator publishes the manual, so that a rule's name can link to its page.</summary>
    internal Uri? DocsUrl { get; }

    internal bool ExportsMetrics { get; }

    internal bool ExportsTraces { get; }

    /// <exception cref="CannotRunException">A setting is missing or malformed; the message names it.</exception>
    public static BotSettings Read(IConfiguration configuration) => new(configuration);

    /// <summary>Whether the bot works for an account at all.</summary>
    internal bool ServesOwner(string owner) =>
        _owners.Length == 0 || _owners.Contains(owner, StringComparer.OrdinalIgnoreCase);

    /// <summary>Anyone may install a public App, so a private index serves only the repositories listed.</summary>
    internal bool IndexServes(Uri index, string repository)
    {
        var hasNoCredentials = index is { UserInfo: "", Query: "" };
        var isPublic = hasNoCredentials && _indexRepositories.Length == 0;
        return isPublic || IsListedForIndex(repository);
    }

    private bool IsListedForIndex(string repository)
    {
        var wholeOwner = repository.Split('/')[0] + "/*";
        return _indexRepositories.Contains(repository, StringComparer.OrdinalIgnoreCase)
            || _indexRepositories.Contains(wholeOwner, StringComparer.OrdinalIgnoreCase);
    }

    private static bool HasOtlpEndpoint(EnvironmentReader reader, string signal) =>
        reader.Optional("OTEL_EXPORTER_OTLP_ENDPOINT") is not null
        || reader.Optional($"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT") is not null;
}
