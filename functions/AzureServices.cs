using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Functions.Storage;
using Floorwalker.Review.Configuration;
using Floorwalker.Review.Hosting;
using Floorwalker.Review.Jobs;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;

namespace Floorwalker.Functions;

/// <summary>The review pipeline, on Azure Storage.</summary>
internal static class AzureServices
{
    /// <exception cref="CannotRunException">A setting is missing or malformed; the message names it.</exception>
    public static IServiceCollection AddFloorwalkerOnAzure(
        this IServiceCollection services, IConfiguration configuration)
    {
        RefuseUnresolvedSecrets(configuration);
        services.AddFloorwalker(BotSettings.Read(configuration));
        var account = StorageAccount.Read(configuration);
        if (configuration["Index:UrlBlob"] is { Length: > 0 } blob)
        {
            services.AddSingleton<IIndexAddressSource>(IndexAddressBlob.At(account, blob));
        }

        return services
            .AddSingleton(account)
            .AddSingleton<IStorageProbe, StorageProbe>()
            .AddSingleton<JobQueues>()
            .AddSingleton<IJobQueue>(provider => provider.GetRequiredService<JobQueues>())
            .AddSingleton<IPullRequestLocks, BlobLocks>()
            .AddSingleton<BlobCache>()
            .AddSingleton<ICache>(provider => new NearCache(provider.GetRequiredService<BlobCache>()));
    }

    // Azure leaves a reference that it cannot resolve as the value, which would pass for a webhook secret.
    private static void RefuseUnresolvedSecrets(IConfiguration configuration)
    {
        var unresolved = configuration.GetSection("GitHub").AsEnumerable()
            .Concat(configuration.GetSection("Index").AsEnumerable())
            .Where(setting => setting.Value?.StartsWith("@Microsoft.KeyVault(", StringComparison.Ordinal) == true)
            .Select(setting => setting.Key.Replace(":", "__", StringComparison.Ordinal));
        if (unresolved.FirstOrDefault() is { } name)
        {
            throw new CannotRunException(
                $"The setting {name} is a Key Vault reference that Azure has not resolved: check the app's access.");
        }
    }
}
