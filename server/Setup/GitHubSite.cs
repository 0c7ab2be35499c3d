using Floorwalker.Analysis.Sources;

namespace Floorwalker.Server.Setup;

/// <summary>The GitHub at which the App is registered, and the organisation that will own it, if any.</summary>
internal sealed record GitHubSite(Uri Web, Uri Api, string? Organisation)
{
    /// <summary>The page that takes a manifest.</summary>
    public Uri NewApp => new(
        Web, Organisation is null ? "settings/apps/new" : $"organizations/{Organisation}/settings/apps/new");

    /// <summary>Takes the address of the site or of its API, since people have either at hand.</summary>
    public static GitHubSite Parse(string address, string? organisation)
    {
        if (organisation is not null && !IsLogin(organisation))
        {
            throw new CannotRunException("--org takes the organisation's name as it stands in its address.");
        }

        var site = HttpAddress("--github-url", address);
        if (site.AbsolutePath.TrimEnd('/') is not ("" or "/api/v3"))
        {
            throw new CannotRunException("--github-url takes no path. Name an organisation with --org.");
        }

        if (!IsCloud(site))
        {
            return new GitHubSite(new Uri(site, "/"), new Uri(site, "/api/v3/"), organisation);
        }

        var host = site.Host.Split('.') is ["api" or "www", .. var rest] ? string.Join('.', rest) : site.Host;
        return new GitHubSite(new Uri($"https://{host}/"), new Uri($"https://api.{host}/"), organisation);
    }

    public Uri WebhookAddress(string address)
    {
        var bot = HttpAddress("--webhook-url", address);
        if (bot.IsLoopback && IsCloud(Web))
        {
            throw new CannotRunException(
                $"--webhook-url: {Web.Host} cannot reach {bot.Host}. Give the address of a tunnel or a public host.");
        }

        return bot.AbsolutePath == "/" ? new Uri(bot, "/api/webhook" + bot.Query) : bot;
    }

    private static bool IsLogin(string name) =>
        name.Length > 0 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '-' or '_');

    private static bool IsCloud(Uri site) =>
        site.Host is "github.com" or "www.github.com" or "api.github.com"
        || site.Host.EndsWith(".ghe.com", StringComparison.Ordinal);

    private static Uri HttpAddress(string option, string text) =>
        Uri.TryCreate(text, UriKind.Absolute, out var address) && address is { Scheme: "https" or "http", UserInfo: "" }
            ? address
            : throw new CannotRunException($"{option} takes an http or https address without a password.");
}
