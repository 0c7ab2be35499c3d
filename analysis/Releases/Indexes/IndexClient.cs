using System.Net.Http.Headers;
using Floorwalker.Analysis.Sources;
using Polly;
using Polly.Retry;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// HTTP for an index: credentials for its own origin only, redirects, time-outs, and retries with back-off.
/// </summary>
internal sealed class IndexClient : IDisposable
{
    private const int MostRedirects = 10;

    /// <summary>The first wait before a retry, as a share of the time that an index may be silent.</summary>
    private const double FirstDelayShare = 1.0 / 40;

    /// <summary>The longest <c>Retry-After</c> that is honoured, as a multiple of the same.</summary>
    private const int LongestDelayMultiple = 6;

    private readonly IndexAddress _index;
    private readonly ReleaseOptions _options;
    private readonly NoProxyFilter _proxy;
    private readonly HttpMessageInvoker _http;
    private readonly ResiliencePipeline _retries;

    public IndexClient(IndexAddress index, ReleaseOptions options)
    {
        _index = index;
        _options = options;
        _proxy = NoProxyFilter.FromEnvironment(options.ProxyUrl);
        _http = new(CreateHandler());
        _retries = CreateRetries();
    }

    /// <exception cref="RequestFailedException">The last attempt failed too.</exception>
    /// <exception cref="UnreadableException">The reply is past a limit.</exception>
    public IndexResponse Get(IndexRequest request, DownloadBudget budget)
    {
        // The body is read inside the pipeline, so that one which breaks off is asked for again.
        var response = _retries.ExecuteAsync(
            async _ => await AttemptAsync(request, budget).ConfigureAwait(false), budget.Cancellation);
        return response.AsTask().GetAwaiter().GetResult();
    }

    public void Dispose() => _http.Dispose();

    private static Uri? RedirectOf(HttpResponseMessage response) =>
        (int)response.StatusCode is 301 or 302 or 303 or 307 or 308 ? response.Headers.Location : null;

    private static Uri Follow(Uri from, Uri location)
    {
        if (Uri.TryCreate(from, location, out var next) && IndexAddress.IsWeb(next))
        {
            var dropsEncryption = from.Scheme == "https" && next.Scheme == "http";
            if (!dropsEncryption)
            {
                return new(IndexAddress.Bare(next));
            }
        }

        throw new RequestFailedException("it redirects to an unsafe address") { IsTransient = false };
    }

    private SocketsHttpHandler CreateHandler()
    {
        var handler = new SocketsHttpHandler
        {
            // The framework drops credentials on every redirect, even within one origin.
            AllowAutoRedirect = false,
            UseCookies = false,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            MaxResponseDrainSize = 64 * 1024,
            Proxy = _proxy,
        };
        if (_options.CertificateBundle is { } path && _index.Root.Scheme == "https")
        {
            handler.SslOptions.RemoteCertificateValidationCallback = new CertificateBundle(path).Accepts;
        }

        return handler;
    }

    private ResiliencePipeline CreateRetries()
    {
        var strategy = new RetryStrategyOptions
        {
            MaxRetryAttempts = Limits.Attempts - 1,
            BackoffType = DelayBackoffType.Exponential,
            UseJitter = true,
            Delay = _options.Patience * FirstDelayShare,
            ShouldHandle = attempt => new(attempt.Outcome.Exception is RequestFailedException { IsTransient: true }),
            DelayGenerator = attempt => new(RequestedDelay(attempt.Outcome.Exception)),
        };
        return new ResiliencePipelineBuilder { TimeProvider = _options.Clock }.AddRetry(strategy).Build();
    }

    private TimeSpan? RequestedDelay(Exception? failure)
    {
        if (failure is not RequestFailedException { RetryAfter: { } wait })
        {
            return null;
        }

        return TimeSpan.FromTicks(Math.Clamp(wait.Ticks, 0, _options.Patience.Ticks * LongestDelayMultiple));
    }

    private async Task<IndexResponse> AttemptAsync(IndexRequest request, DownloadBudget budget)
    {
        budget.Check();
        using var silence = new SilenceTimer(_options, budget.Cancellation);
        var address = request.Address;
        try
        {
            for (var redirects = 0; redirects <= MostRedirects; redirects++)
            {
                silence.Restart();
                using var message = Message(request, address);
                using var response = await _http.SendAsync(message, silence.Token).ConfigureAwait(false);
                if (RedirectOf(response) is not { } location)
                {
                    var reader = new IndexResponseReader(request, budget, silence);
                    return await reader.ReadAsync(response, address).ConfigureAwait(false);
                }

                address = Follow(address, location);
            }

            throw new RequestFailedException("it redirects without end") { IsTransient = false };
        }
        catch (OperationCanceledException) when (!budget.Cancellation.IsCancellationRequested)
        {
            throw new RequestFailedException($"it timed out after {_options.Patience.TotalSeconds:0.#} s of silence");
        }
        catch (HttpRequestException error)
        {
            throw ConnectionFailure.Of(error, isProxied: _proxy.GetProxy(address) is not null);
        }
        catch (Exception error) when (error is IOException or InvalidDataException)
        {
            throw new RequestFailedException("the download broke off");
        }
    }

    private HttpRequestMessage Message(IndexRequest request, Uri address)
    {
        var message = new HttpRequestMessage(HttpMethod.Get, address);
        var headers = message.Headers;
        headers.UserAgent.Add(new("floorwalker", typeof(IndexClient).Assembly.GetName().Version?.ToString(3)));
        headers.TryAddWithoutValidation("Accept", request.Accept ?? "*/*");
        headers.TryAddWithoutValidation("Accept-Encoding", request.Accept is null ? "identity" : "gzip");
        if (request.Range is var (first, last))
        {
            headers.Range = new RangeHeaderValue(first, last);
        }

        if (request.ETag is { Length: > 0 } tag)
        {
            headers.TryAddWithoutValidation("If-None-Match", tag);
        }

        if (_index.Credentials is { } credentials && _index.IsOriginOf(address))
        {
            headers.Authorization = new("Basic", credentials);
        }

        return message;
    }
}
