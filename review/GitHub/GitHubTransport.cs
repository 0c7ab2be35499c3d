using System.Net;
using Floorwalker.Review.Telemetry;
using Polly;
using Polly.Retry;

namespace Floorwalker.Review.GitHub;

/// <summary>What all sessions share: the pool of connections, the API's address and the rule for repeats.</summary>
internal sealed class GitHubTransport(Uri api, TimeProvider time, BotTelemetry telemetry) : IDisposable
{
    public Uri Api => api;

    public TimeProvider Time => time;

    public BotTelemetry Telemetry => telemetry;

    public HttpMessageInvoker Http { get; } = new(new SocketsHttpHandler
    {
        AllowAutoRedirect = false,
        UseCookies = false,
        AutomaticDecompression = DecompressionMethods.All,
        PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        ActivityHeadersPropagator = null,
    });

    /// <summary>A few prompt repeats. What outlasts them sends the job back to its queue.</summary>
    public ResiliencePipeline Retry { get; } = new ResiliencePipelineBuilder { TimeProvider = time }
        .AddRetry(new RetryStrategyOptions
        {
            MaxRetryAttempts = 3,
            Delay = TimeSpan.FromMilliseconds(150),
            BackoffType = DelayBackoffType.Exponential,
            ShouldHandle = new PredicateBuilder().Handle<GitHubException>(error => error.IsTransient),
        })
        .Build();

    public void Dispose() => Http.Dispose();
}
