using System.Security.Cryptography;
using Floorwalker.Analysis.Sources;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.Hosting;
using Floorwalker.Review.Telemetry;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.Logging.Abstractions;

namespace Floorwalker.Review.Tests;

public sealed class BotSettingsTests
{
    private static readonly RSA Key = RSA.Create(2048);
    private static readonly string Pem = Key.ExportRSAPrivateKeyPem();

    [Theory]
    [InlineData("GitHub__AppId", null)]
    [InlineData("GitHub__AppId", "floorwalker")]
    [InlineData("GitHub__PrivateKey", "/etc/hunter2.pem")]
    [InlineData("GitHub__WebhookSecret", " ")]
    [InlineData("GitHub__ApiUrl", "github.example")]
    [InlineData("GitHub__WritePauseMs", "-1")]
    [InlineData("Index__Url", "ftp://me:hunter2@index.example/")]
    [InlineData("Index__FindLinks", "no such folder")]
    [InlineData("Index__Repositories", "acme")]
    [InlineData("Index__UrlFile", "no such file")]
    [InlineData("GitHub__Owners", "acme/app")]
    [InlineData("Docs__Url", "https://me:hunter2@docs.example/")]
    public void A_missing_or_malformed_setting_is_named_and_no_secret_repeated(string name, string? value)
    {
        var error = Assert.Throws<CannotRunException>(() => Read((name, value)));

        Assert.Contains(name, error.Message);
        Assert.DoesNotContain("hunter2", error.Message);
    }

    [Fact]
    public void A_private_key_is_read_as_people_save_it_and_a_public_one_is_refused()
    {
        string[] spellings =
        [
            Key.ExportPkcs8PrivateKeyPem(),
            $"\"{Pem.Replace("\n", "\\r\\n")}\"",
            "\uFEFF" + Pem.ReplaceLineEndings("\r\n"),
            Pem.Replace('\n', ' '),
        ];

        Assert.All(spellings, text => Assert.StartsWith("-----BEGIN", Read(("GitHub__PrivateKey", text)).PrivateKey));
        Assert.Throws<CannotRunException>(() => Read(("GitHub__PrivateKey", Key.ExportRSAPublicKeyPem())));
    }

    [Fact]
    public void The_index_is_PyPI_when_unset_and_none_when_empty()
    {
        Assert.Equal("pypi.org", Read().IndexUrl?.Host);
        Assert.Null(Read(("Index__Url", "")).IndexUrl);
    }

    [Theory]
    [InlineData("https://index.example/", "", "anyone/app", true)]
    [InlineData("https://index.example/secret/", "acme/app", "anyone/app", false)]
    [InlineData("https://me:secret@index.example/", "acme/app, team/*", "ACME/App", true)]
    [InlineData("https://me:secret@index.example/", "acme/app, team/*", "team/any", true)]
    [InlineData("https://me:secret@index.example/", "acme/app", "acme/app2", false)]
    [InlineData("https://me:secret@index.example/", "", "anyone/app", false)]
    [InlineData("https://index.example/?token=secret", "", "anyone/app", false)]
    public void A_private_index_serves_only_those_listed(string index, string listed, string repository, bool served) =>
        Assert.Equal(served, Read(("Index__Repositories", listed)).IndexServes(new Uri(index), repository));

    [Theory]
    [InlineData(null, "https://github.com")]
    [InlineData("https://api.acme.ghe.com", "https://acme.ghe.com")]
    [InlineData("https://api.acme.example/api/v3/", "https://api.acme.example")]
    public void Links_lead_to_the_host_that_people_browse(string? api, string web)
    {
        using var telemetry = new BotTelemetry();
        var settings = Read(("GitHub__ApiUrl", api));
        using var app = new GitHubApp(settings, TimeProvider.System, telemetry, NullLogger<GitHubApp>.Instance);

        Assert.Equal(web, app.WebUrl);
    }

    internal static BotSettings Read(params (string Name, string? Value)[] changes)
    {
        var configuration = new ConfigurationBuilder().AddInMemoryCollection().Build();
        (string, string?)[] valid =
            [("GitHub__AppId", "1"), ("GitHub__PrivateKey", Pem), ("GitHub__WebhookSecret", "s")];
        foreach (var (name, value) in valid.Concat(changes))
        {
            configuration[name.Replace("__", ":")] = value;
        }

        return BotSettings.Read(configuration);
    }
}
