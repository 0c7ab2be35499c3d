using System.Globalization;
using System.Security.Cryptography;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Microsoft.Extensions.Configuration;

namespace Floorwalker.Review.Hosting;

/// <summary>The operator's settings, validated. Not a record, which would print its secrets.</summary>
public sealed class BotSettings
{
    private readonly string[] _indexRepositories;

    private BotSettings(IConfiguration configuration)
    {
        AppId = ReadAppId(Required(configuration, "GitHub__AppId"));
        PrivateKey = ReadKey(Required(configuration, "GitHub__PrivateKey"));
        WebhookSecret = Required(configuration, "GitHub__WebhookSecret");
        ApiUrl = ReadApiUrl(Optional(configuration, "GitHub__ApiUrl") ?? "https://api.github.com");
        WritePause = ReadPause(Optional(configuration, "GitHub__WritePauseMs") ?? "1000");
        IndexUrl = ReadIndexUrl(configuration["Index:Url"] ?? ReleaseOptions.PyPI);
        FindLinks = ReadFolders(Optional(configuration, "Index__FindLinks") ?? "");
        _indexRepositories = ReadRepositories(configuration.GetSection("Index:Repositories"));
    }

    internal long AppId { get; }

    internal string PrivateKey { get; }

    internal string WebhookSecret { get; }

    /// <summary>Ends with a slash, so that relative addresses keep an Enterprise server's <c>/api/v3</c>.</summary>
    internal Uri ApiUrl { get; }

    internal TimeSpan WritePause { get; }

    internal Uri? IndexUrl { get; }

    internal IReadOnlyList<string> FindLinks { get; }

    /// <exception cref="CannotRunException">A setting is missing or malformed; the message names it.</exception>
    public static BotSettings Read(IConfiguration configuration) => new(configuration);

    /// <summary>Anyone may install a public App, so the operator's credentials serve only those listed.</summary>
    internal bool IndexServes(string repository) =>
        IndexUrl is { UserInfo: "", Query: "" }
        || _indexRepositories.Contains(repository, StringComparer.OrdinalIgnoreCase)
        || _indexRepositories.Contains(repository.Split('/')[0] + "/*", StringComparer.OrdinalIgnoreCase);

    private static string? Optional(IConfiguration configuration, string name) =>
        configuration[name.Replace("__", ":", StringComparison.Ordinal)] is { } value
        && !string.IsNullOrWhiteSpace(value) ? value : null;

    private static string Required(IConfiguration configuration, string name) =>
        Optional(configuration, name) ?? throw Bad(name, "is not set");

    private static CannotRunException Bad(string name, string fault) => new($"The setting {name} {fault}.");

    private static long ReadAppId(string text) =>
        long.TryParse(text.Trim(), NumberStyles.None, CultureInfo.InvariantCulture, out var id) && id > 0
            ? id
            : throw Bad("GitHub__AppId", "must be a number: the App ID on the App's settings page");

    private static TimeSpan ReadPause(string text) =>
        ushort.TryParse(text, CultureInfo.InvariantCulture, out var milliseconds)
            ? TimeSpan.FromMilliseconds(milliseconds)
            : throw Bad("GitHub__WritePauseMs", "must be a number from 0 to 65535");

    private static string ReadKey(string text)
    {
        // Environment files and portals keep a value on one line, with its line ends spelt out.
        var pem = text.Trim().Trim('"', '\'', '\uFEFF')
            .Replace("\\r", "", StringComparison.Ordinal)
            .Replace("\\n", "\n", StringComparison.Ordinal);
        try
        {
            using var key = RSA.Create();
            key.ImportFromPem(pem);

            // A public key imports too, and fails only here.
            key.SignData([], HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
            return pem;
        }
        catch (Exception error) when (error is ArgumentException or CryptographicException)
        {
            throw Bad("GitHub__PrivateKey", "must be the text of the App's .pem file: an RSA private key");
        }
    }

    private static Uri ReadApiUrl(string text) =>
        WebAddress(text.Trim().TrimEnd('/') + "/") is { UserInfo: "", Query: "", Fragment: "" } address
            ? address
            : throw Bad("GitHub__ApiUrl", "must be an http or https address, such as https://HOST/api/v3");

    private static Uri? ReadIndexUrl(string text) => string.IsNullOrWhiteSpace(text)
        ? null
        : WebAddress(text.Trim()) ?? throw Bad("Index__Url", "must be an http or https address, or empty for none");

    private static Uri? WebAddress(string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address.Scheme is "http" or "https" ? address : null;

    private static string[] ReadFolders(string text)
    {
        var folders = text.Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        return folders.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing
            ? throw Bad("Index__FindLinks", $"names a folder that does not exist: {missing}")
            : [.. folders.Select(Path.GetFullPath)];
    }

    private static string[] ReadRepositories(IConfigurationSection section)
    {
        var names = string.Join(',', section.AsEnumerable().Select(setting => setting.Value))
            .Split([',', ';', ' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return names.All(name => name.Split('/') is [not ("" or "*"), not ""])
            ? names
            : throw Bad("Index__Repositories", "must list OWNER/NAME or OWNER/*, separated by commas");
    }
}
