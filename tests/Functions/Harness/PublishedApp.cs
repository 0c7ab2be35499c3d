using System.Diagnostics;
using System.Reflection;
using System.Text.Json.Nodes;
using Floorwalker.Testing;

namespace Floorwalker.Functions.Tests.Harness;

/// <summary>The Function App as <c>dotnet publish</c> lays it out, from the build that these tests refer to.</summary>
internal static class PublishedApp
{
    private static readonly Lazy<string> Location = new(Publish);

    public static string Folder => Location.Value;

    public static JsonNode Json(string file) => JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, file)))!;

    private static string Publish()
    {
        var folder = Checkout.PathOf("artifacts/function-app");
        if (Directory.Exists(folder))
        {
            Directory.Delete(folder, recursive: true);
        }

        var configuration = typeof(PublishedApp).Assembly.GetCustomAttribute<AssemblyConfigurationAttribute>()!;
        Outcome.Of(new ProcessStartInfo("dotnet",
        [
            "publish", Checkout.PathOf("functions"), "--no-build", "-c", configuration.Configuration, "-o", folder,
            "--disable-build-servers",
        ])).EnsureSuccess();
        return folder;
    }
}
