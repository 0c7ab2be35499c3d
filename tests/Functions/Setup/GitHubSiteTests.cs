using Floorwalker.Analysis.Sources;
using Floorwalker.Server.Setup;

namespace Floorwalker.Functions.Tests.Setup;

public sealed class GitHubSiteTests
{
    [Theory]
    [InlineData("https://github.com", "https://github.com/", "https://api.github.com/")]
    [InlineData("https://API.GitHub.com/", "https://github.com/", "https://api.github.com/")]
    [InlineData("https://acme.ghe.com", "https://acme.ghe.com/", "https://api.acme.ghe.com/")]
    [InlineData("https://api.acme.ghe.com", "https://acme.ghe.com/", "https://api.acme.ghe.com/")]
    [InlineData("https://git.acme.test:8443/", "https://git.acme.test:8443/", "https://git.acme.test:8443/api/v3/")]
    [InlineData("https://api.acme.test/api/v3", "https://api.acme.test/", "https://api.acme.test/api/v3/")]
    public void The_site_and_its_api_follow_from_the_address_of_either(string address, string web, string api)
    {
        var site = GitHubSite.Parse(address, null);

        Assert.Equal((web, api), (site.Web.AbsoluteUri, site.Api.AbsoluteUri));
    }

    [Theory]
    [InlineData("https://bot.test", "https://bot.test/api/webhook")]
    [InlineData("https://bot.test:8443/", "https://bot.test:8443/api/webhook")]
    [InlineData("https://bot.test/api/webhook", "https://bot.test/api/webhook")]
    [InlineData("https://relay.test/channel", "https://relay.test/channel")]
    public void Only_a_bare_address_gets_the_webhook_path(string given, string expected) =>
        Assert.Equal(expected, GitHubSite.Parse("https://github.com", null).WebhookAddress(given).AbsoluteUri);

    [Theory]
    [InlineData("github.com", null, "https://bot.test", "--github-url")]
    [InlineData("https://github.com/acme", null, "https://bot.test", "--org")]
    [InlineData("https://github.com", "acme/widgets", "https://bot.test", "--org")]
    [InlineData("https://github.com", null, "/api/webhook", "--webhook-url")]
    [InlineData("https://github.com", null, "http://localhost:8080", "cannot reach localhost")]
    public void A_mistake_names_its_option(string address, string? organisation, string webhook, string expected)
    {
        var error = Assert.Throws<CannotRunException>(
            () => GitHubSite.Parse(address, organisation).WebhookAddress(webhook));

        Assert.Contains(expected, error.Message);
    }
}
