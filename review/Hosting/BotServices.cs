using Floorwalker.Review.Commits;
using Floorwalker.Review.GitHub;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Reviewing;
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
        ReflectedTypes.Keep();
        services.TryAddSingleton(TimeProvider.System);
        return services
            .AddSingleton(settings)
            .AddSingleton<WebhookReceiver>()
            .AddSingleton<GitHubApp>()
            .AddSingleton(_ => new ObjectCache())
            .AddSingleton<ChangeAnalyzer>()
            .AddSingleton<Reviewer>()
            .AddSingleton(provider => new JobRunner(
                provider.GetRequiredService<GitHubApp>(),
                provider.GetRequiredService<Reviewer>(),
                provider.GetRequiredService<IJobQueue>(),
                provider.GetRequiredService<IPullRequestLocks>(),
                provider.GetRequiredService<TimeProvider>(),
                provider.GetRequiredService<ILogger<JobRunner>>()))
            .AddSingleton(provider => new RedeliverySweep(
                provider.GetRequiredService<GitHubApp>(),
                provider.GetRequiredService<TimeProvider>(),
                provider.GetRequiredService<ILogger<RedeliverySweep>>()));
    }
}
