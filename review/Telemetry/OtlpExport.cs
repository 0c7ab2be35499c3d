using Floorwalker.Review.Hosting;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Floorwalker.Review.Telemetry;

/// <summary>Sends the bot's telemetry where the standard <c>OTEL_</c> settings say, and nowhere without them.</summary>
internal static class OtlpExport
{
    public static void AddTo(IServiceCollection services, BotSettings settings)
    {
        if (!settings.ExportsMetrics && !settings.ExportsTraces)
        {
            return;
        }

        // The detector comes last, so that OTEL_SERVICE_NAME replaces the default name.
        var builder = services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService("floorwalker").AddEnvironmentVariableDetector());
        if (settings.ExportsMetrics)
        {
            builder.WithMetrics(metrics => metrics.AddMeter(BotTelemetry.Name).AddOtlpExporter());
        }

        if (settings.ExportsTraces)
        {
            builder.WithTracing(traces => traces.AddSource(BotTelemetry.Name).AddOtlpExporter());
        }
    }
}
