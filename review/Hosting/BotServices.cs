using Floorwalker.Review.Commands;
using Floorwalker.Review.Commits;
using Floorwalker.Review.Configuration;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Reviewing;
using Floorwalker.Review.Telemetry;
using Floorwalker.Review.Webhooks;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Review.Hosting;

public static class BotServices
{
    /// <summary>
    /// Adds <see cref="WebhookReceiver"/>, <see cref="JobRunner"/> and <see cref="RedeliverySweep"/>. The host adds
    /// logging, an <see cref="IJobQueue"/>, <see cref="IPullRequestLocks"/> and a cache for releases.
    /// </summary>
    public static IServiceCollection AddFloorwalker(this IServiceCollection services, BotSettings settings)
    {
        services.TryAddSingleton(TimeProvider.System);
        OtlpExport.AddTo(services, settings);
        if (settings.IndexUrlFile is { } path)
        {
            services.AddSingleton<IIndexAddressSource>(new IndexAddressFile(path));
        }

        return services
            .AddSingleton(settings)
            .AddSingleton<BotTelemetry>()
            .AddSingleton<InstallationTurns>()
            .AddSingleton<GitHubApp>()
            .AddSingleton(_ => new ObjectCache())
            .AddSingleton<ReleaseLibraries>()
            .AddSingleton<AnalysisPool>()
            .AddSingleton<ChangeAnalyzer>()
            .AddSingleton<Reviewer>()
            .AddSingleton<FirstReporter>()
            .AddSingleton<IgnoreCommand>()
            .AddSingleton<RaisePlanner>()
            .AddSingleton<RaiseCommand>()
            .AddSingleton<CommandHandler>()
            .AddSingleton<JobHandler>()
            .AddSingleton<WebhookReceiver>()
            .AddSingleton(CreateReadiness)
            .AddSingleton(CreateRunner)
            .AddSingleton(CreateSweep);
    }

    private static Readiness CreateReadiness(IServiceProvider provider) => new(
        provider.GetRequiredService<GitHubApp>(),
        provider.GetRequiredService<IStorageProbe>(),
        provider.GetRequiredService<TimeProvider>());

    private static JobRunner CreateRunner(IServiceProvider provider) => new(
        provider.GetRequiredService<JobHandler>(),
        provider.GetRequiredService<IJobQueue>(),
        provider.GetRequiredService<BotTelemetry>(),
        provider.GetRequiredService<TimeProvider>(),
        provider.GetRequiredService<ILogger<JobRunner>>());

    private static RedeliverySweep CreateSweep(IServiceProvider provider) => new(
        provider.GetRequiredService<GitHubApp>(),
        provider.GetRequiredService<TimeProvider>(),
        provider.GetRequiredService<ILogger<RedeliverySweep>>());
}
