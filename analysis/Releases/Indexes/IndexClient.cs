using System.Net.Http.Headers;
using Floorwalker.Analysis.Sources;
using Polly;
using Polly.Retry;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// HTTP for an index: credentials for its own origin only, redirects, time-outs, and retries with back-off.
/// </summary>
internal sealed class IndexClient(IndexAddress index, TimeSpan patience) : IDisposable
{
    private const int MostRedirects = 10;

    private readonly HttpMessageInvoker _http = new(new SocketsHttpHandler
    {
        // The framework drops credentials on every redirect, even within one origin.
        AllowAutoRedirect = false,
        UseCookies = false,
        PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        MaxResponseDrainSize = 64 * 1024,
    });

    // The body is read inside the pipeline, so that one which breaks off is asked for again.
    private readonly ResiliencePipeline _retries = new ResiliencePipelineBuilder()
        .AddRetry(new RetryStrategyOptions
        {
            MaxRetryAttempts = Limits.Attempts - 1,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            Delay = patience / 40,
            ShouldHandle = attempt =>
                new(attempt.Outcome.Exception is RequestFailedException { IsWorthRetrying: true }),
            DelayGenerator = attempt => new(
                attempt.Outcome.Exception is RequestFailedException { RetryAfter: { } wait }
                    ? TimeSpan.FromTicks(Math.Clamp(wait.Ticks, 0, patience.Ticks * 6))
                    : null),
        })
        .Build();

    /// <exception cref="RequestFailedException">The last attempt failed too.</exception>
    /// <exception cref="UnreadableException">The reply is past a limit.</exception>
    public IndexResponse Get(IndexRequest request, DownloadBudget budget) => _retries
        .ExecuteAsync(async _ => await AttemptAsync(request, budget).ConfigureAwait(false), budget.Cancellation)
        .AsTask().GetAwaiter().GetResult();

    public void Dispose() => _http.Dispose();

    private static string Describe(HttpRequestException error) => error.HttpRequestError switch
    {
        HttpRequestError.NameResolutionError => "its host name does not resolve",
        HttpRequestError.ConnectionError => "no connection could be made",
        HttpRequestError.SecureConnectionError => "no trusted TLS connection could be made",
        HttpRequestError.ProxyTunnelError => "the proxy refused the connection",
        _ => "the connection broke off",
    };

    private static Uri Follow(Uri from, Uri location, int redirects) =>
        redirects < MostRedirects && Uri.TryCreate(from, location, out var next) && IndexAddress.IsWeb(next)
        && (next.Scheme == "https" || from.Scheme == "http")
            ? new(IndexAddress.Bare(next))
            : throw new RequestFailedException("it redirects without end, or to an unsafe address")
            {
                IsWorthRetrying = false,
            };

    private async Task<IndexResponse> AttemptAsync(IndexRequest request, DownloadBudget budget)
    {
        budget.Check();
        using var silence = CancellationTokenSource.CreateLinkedTokenSource(budget.Cancellation);
        try
        {
            var address = request.Address;
            for (var redirects = 0; ; redirects++)
            {
                silence.CancelAfter(patience);
                using var message = Message(request, address);
                using var response = await _http.SendAsync(message, silence.Token).ConfigureAwait(false);
                if ((int)response.StatusCode is not (301 or 302 or 303 or 307 or 308)
                    || response.Headers.Location is not { } location)
                {
                    return await new IndexResponseReader(request, budget, silence, patience)
                        .ReadAsync(response, address).ConfigureAwait(false);
                }

                address = Follow(address, location, redirects);
            }
        }
        catch (OperationCanceledException) when (!budget.Cancellation.IsCancellationRequested)
        {
            throw new RequestFailedException($"it timed out after {patience.TotalSeconds:0.#} s of silence");
        }
        catch (HttpRequestException error)
        {
            throw new RequestFailedException(Describe(error), error)
            {
                IsUnreachable = error.HttpRequestError is HttpRequestError.NameResolutionError
                    or HttpRequestError.ConnectionError or HttpRequestError.SecureConnectionError,
            };
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new RequestFailedException("the download broke off", error);
        }
    }

    private HttpRequestMessage Message(IndexRequest request, Uri address)
    {
        var message = new HttpRequestMessage(HttpMethod.Get, address);
        var headers = message.Headers;
        headers.UserAgent.Add(new("floorwalker", typeof(IndexClient).Assembly.GetName().Version?.ToString(3)));
        headers.TryAddWithoutValidation("Accept", request.Accept ?? "*/*");
        headers.TryAddWithoutValidation("Accept-Encoding", request.Accept is null ? "identity" : "gzip");
        headers.Range = request.Range is var (first, last) ? new RangeHeaderValue(first, last) : null;
        if (request.ETag is { Length: > 0 } tag)
        {
            headers.TryAddWithoutValidation("If-None-Match", tag);
        }

        if (index.Credentials is { } credentials && index.IsOriginOf(address))
        {
            headers.Authorization = new("Basic", credentials);
        }

        return message;
    }
}
