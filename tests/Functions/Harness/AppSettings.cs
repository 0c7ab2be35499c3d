using Floorwalker.Functions.Storage;
using Microsoft.Extensions.Configuration;

namespace Floorwalker.Functions.Tests.Harness;

/// <summary>A Function App's settings, under the names that they have in its environment.</summary>
internal static class AppSettings
{
    public static IConfiguration AsConfiguration(IReadOnlyDictionary<string, string> settings) =>
        new ConfigurationBuilder()
            .AddInMemoryCollection(settings.Select(setting =>
                KeyValuePair.Create(setting.Key.Replace("__", ":", StringComparison.Ordinal), (string?)setting.Value)))
            .Build();

    public static StorageAccount AccountOf(string connection) =>
        StorageAccount.Read(AsConfiguration(new Dictionary<string, string> { ["AzureWebJobsStorage"] = connection }));
}
