using System.Collections.Concurrent;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Testing.GitHub;

/// <summary>Receives the bot's telemetry on loopback. Names stand in its protocol buffers as plain text.</summary>
public sealed class OtlpCollector : IDisposable
{
    private static readonly (string Path, string Name)[] OfAReview =
    [
        ("/v1/metrics", "floorwalker.queue.age"),
        ("/v1/metrics", "floorwalker.job.duration"),
        ("/v1/metrics", "floorwalker.job.conclusions"),
        ("/v1/metrics", "floorwalker.github.requests"),
        ("/v1/metrics", "floorwalker.github.rate_limit.remaining"),
        ("/v1/traces", "PullRequest job"),
        ("/v1/traces", "analysis"),
        ("/v1/traces", "GitHub POST"),
    ];

    private readonly ConcurrentQueue<(string Path, string Body)> _received = [];
    private readonly WebApplication _server;

    public OtlpCollector() => _server = Loopback.Serve(ReceiveAsync);

    public void Configure(Dictionary<string, string> settings)
    {
        settings["OTEL_EXPORTER_OTLP_ENDPOINT"] = _server.Urls.Single();
        settings["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf";
        settings["OTEL_METRIC_EXPORT_INTERVAL"] = "200";
        settings["OTEL_BSP_SCHEDULE_DELAY"] = "200";
    }

    /// <exception cref="TimeoutException">A metric or a trace of a review never came.</exception>
    public async Task ReceivesAReviewAsync()
    {
        foreach (var (path, name) in OfAReview)
        {
            await Eventually.TrueAsync(
                $"{name} arrives", () => _received.Any(sent => sent.Path == path && sent.Body.Contains(name)));
        }
    }

    public void Dispose() => ((IDisposable)_server).Dispose();

    private async Task ReceiveAsync(HttpContext http)
    {
        using var reader = new StreamReader(http.Request.Body, Encoding.Latin1);
        _received.Enqueue((http.Request.Path.Value!, await reader.ReadToEndAsync()));
    }
}
