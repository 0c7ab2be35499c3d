using System.Diagnostics;
using System.Reflection;
using System.Runtime.Versioning;
using System.Text.Json.Nodes;
using Floorwalker.Testing;

namespace Floorwalker.Functions.Tests;

public sealed class TemplateTests
{
    private static readonly Lazy<Outcome> Compiled = new(Compile);

    private static JsonNode Site => Part("templateJson")["resources"]!["app"]!;

    [Fact]
    public void The_template_compiles_without_a_warning() =>
        Assert.Equal((0, ""), (Compiled.Value.Status, Compiled.Value.Error));

    [Fact]
    public void Parameters_come_from_the_settings_that_the_bot_reads()
    {
        var parameters = Part("parametersJson")["parameters"]!;

        Assert.Equal(@"first\nsecond", (string?)parameters["privateKey"]!["value"]);
        Assert.Equal("", (string?)parameters["indexUrl"]!["value"]);
    }

    [Theory]
    [InlineData("privateKey")]
    [InlineData("webhookSecret")]
    [InlineData("indexUrl")]
    public void A_secret_stays_out_of_the_deployment_history_and_the_app_settings(string parameter)
    {
        Assert.Equal("securestring", (string?)Part("templateJson")["parameters"]![parameter]!["type"]);
        Assert.DoesNotContain($"parameters('{parameter}')", Site.ToString().Replace(@"\u0027", "'"));
    }

    [Fact]
    public void The_app_runs_the_framework_that_it_is_built_for_and_keeps_an_http_instance_ready()
    {
        var configuration = Site["properties"]!["functionAppConfig"]!;
        var ready = Assert.Single(configuration["scaleAndConcurrency"]!["alwaysReady"]!.AsArray())!;
        var framework = typeof(AzureServices).Assembly.GetCustomAttribute<TargetFrameworkAttribute>()!;

        Assert.EndsWith($"Version=v{configuration["runtime"]!["version"]}", framework.FrameworkName);
        Assert.Equal(("http", 1), ((string?)ready["name"], (int?)ready["instanceCount"]));
    }

    private static JsonNode Part(string name) =>
        JsonNode.Parse((string)JsonNode.Parse(Compiled.Value.EnsureSuccess().Output)![name]!)!;

    private static Outcome Compile()
    {
        var bicep = typeof(TemplateTests).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Single(metadata => metadata.Key == "BicepPath").Value!;
        return Outcome.Of(new ProcessStartInfo(
            Path.GetFullPath(bicep.Replace('\\', Path.DirectorySeparatorChar)),
            ["build-params", Checkout.PathOf("infra/main.bicepparam"), "--stdout", "--no-restore"])
        {
            Environment =
            {
                ["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1",
                ["FUNCTION_APP"] = "floorwalker-test",
                ["GitHub__AppId"] = "1",
                ["GitHub__PrivateKey"] = @"first\nsecond",
                ["GitHub__WebhookSecret"] = "secret",
                ["Index__Url"] = "",
            },
        });
    }
}
