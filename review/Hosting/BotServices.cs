using Floorwalker.Review.Jobs;
using Floorwalker.Review.Webhooks;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;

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
        return services
            .AddSingleton(settings)
            .AddSingleton<WebhookReceiver>()
            .AddSingleton<JobRunner>()
            .AddSingleton<RedeliverySweep>();
    }
}
