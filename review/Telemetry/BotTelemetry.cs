using System.Diagnostics;
using System.Diagnostics.Metrics;
using Floorwalker.Review.Jobs;

namespace Floorwalker.Review.Telemetry;

/// <summary>The bot's metrics and traces. They cost next to nothing until something listens to them.</summary>
internal sealed class BotTelemetry : IDisposable
{
    /// <summary>The name of both the meter and the source of traces.</summary>
    public const string Name = "Floorwalker";

    private static readonly InstrumentAdvice<double> SecondsBuckets =
        new() { HistogramBucketBoundaries = [0.1, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 300, 600, 3600] };

    private readonly Meter _meter = new(Name);
    private readonly ActivitySource _traces = new(Name);
    private readonly Histogram<double> _queueAge;
    private readonly Histogram<double> _jobDuration;
    private readonly Counter<long> _conclusions;
    private readonly Counter<long> _requests;
    private readonly Gauge<long> _rateLimitLeft;

    public BotTelemetry()
    {
        _queueAge = Seconds("floorwalker.queue.age", "How long a job had waited when a try began");
        _jobDuration = Seconds("floorwalker.job.duration", "How long a try of a job took");
        _conclusions = _meter.CreateCounter<long>("floorwalker.job.conclusions", "{job}", "How tries ended");
        _requests = _meter.CreateCounter<long>("floorwalker.github.requests", "{request}", "Requests to GitHub");
        _rateLimitLeft = _meter.CreateGauge<long>(
            "floorwalker.github.rate_limit.remaining", "{request}", "What GitHub still allows this hour");
    }

    public Activity? StartJob(Job job, TimeSpan age)
    {
        _queueAge.Record(Math.Max(0, age.TotalSeconds), KindOf(job));
        return _traces.StartActivity($"{job.Kind} job", ActivityKind.Consumer)
            ?.SetTag("github.delivery", job.Delivery)
            .SetTag("github.repository", job.Repository)
            .SetTag("github.pull_request", job.Number);
    }

    public void EndJob(Activity? trace, Job job, string conclusion, TimeSpan duration)
    {
        trace?.SetTag("conclusion", conclusion);
        _jobDuration.Record(duration.TotalSeconds, KindOf(job));
        _conclusions.Add(1, KindOf(job), new("conclusion", conclusion));
    }

    public Activity? StartAnalysis() => _traces.StartActivity("analysis");

    // The query is left out, since that of a download holds a token.
    public Activity? StartRequest(HttpRequestMessage request) =>
        _traces.StartActivity($"GitHub {request.Method}", ActivityKind.Client)
            ?.SetTag("url.path", request.RequestUri?.AbsolutePath);

    /// <param name="status">0 when no answer came.</param>
    public void EndRequest(Activity? trace, HttpMethod method, int status)
    {
        const string StatusTag = "http.response.status_code";
        trace?.SetTag(StatusTag, status);
        _requests.Add(1, new("http.request.method", method.Method), new(StatusTag, status));
    }

    public void RecordRateLimit(string installation, long left) =>
        _rateLimitLeft.Record(left, new KeyValuePair<string, object?>("installation", installation));

    public void Dispose()
    {
        _meter.Dispose();
        _traces.Dispose();
    }

    private static KeyValuePair<string, object?> KindOf(Job job) => new("kind", job.Kind.ToString());

    private Histogram<double> Seconds(string name, string description) =>
        _meter.CreateHistogram(name, "s", description, tags: null, SecondsBuckets);
}
