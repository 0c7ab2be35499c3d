using System.Globalization;
using System.Net;
using System.Net.Http.Headers;

namespace Floorwalker.Review.GitHub;

/// <summary>
/// Gives Octokit what it lacks: credentials that renew, cancellation, a time limit, repeats of a failed read and
/// rate limits. A job's requests pass one at a time, as GitHub asks.
/// </summary>
internal sealed class GitHubHandler(
    HttpMessageInvoker transport, Uri api, ICredential credential, TimeProvider time, CancellationToken job)
    : HttpMessageHandler
{
    /// <summary>GitHub itself ends a request after ten seconds of work.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private readonly SemaphoreSlim _turn = new(1);

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(job);
        try
        {
            // A write may have taken effect although it failed, so only its caller can know whether to repeat it.
            return request.Method == HttpMethod.Get
                ? await Failures.Retry.ExecuteAsync(async _ => await SendOnceAsync(request), job)
                : await SendOnceAsync(request);
        }
        finally
        {
            _turn.Release();
        }
    }

    protected override void Dispose(bool disposing)
    {
        _turn.Dispose();
        base.Dispose(disposing);
    }

    private static long? Number(HttpResponseMessage response, string header) =>
        response.Headers.TryGetValues(header, out var values)
        && long.TryParse(values.First(), CultureInfo.InvariantCulture, out var number) ? number : null;

    private async Task<HttpResponseMessage> SendOnceAsync(HttpRequestMessage request)
    {
        credential.Throttle.EnsureOpen();
        var token = await credential.GetTokenAsync(job);

        // A redirect or a link to the next page may lead to another host.
        var isApi = request.RequestUri!.GetLeftPart(UriPartial.Authority) == api.GetLeftPart(UriPartial.Authority);
        request.Headers.Authorization = isApi ? new AuthenticationHeaderValue("Bearer", token) : null;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(job);
        deadline.CancelAfter(Patience);
        try
        {
            var response = await transport.SendAsync(request, deadline.Token);
            await response.Content.LoadIntoBufferAsync(deadline.Token);
            credential.Observe(token, response);
            return await WaitAskedAsync(response) is { } seconds
                ? throw credential.Throttle.Close(TimeSpan.FromSeconds(Math.Clamp(seconds, 1, 3600)))
                : response;
        }
        catch (OperationCanceledException) when (!job.IsCancellationRequested)
        {
            throw new TimeoutException($"GitHub did not answer {request.Method} {request.RequestUri.AbsolutePath}.");
        }
    }

    /// <summary>Either limit answers 403 or 429; a 403 is also how a missing permission is told.</summary>
    private async Task<double?> WaitAskedAsync(HttpResponseMessage response)
    {
        if (response.StatusCode is not (HttpStatusCode.Forbidden or HttpStatusCode.TooManyRequests))
        {
            return null;
        }

        if (Number(response, "retry-after") is { } seconds)
        {
            return seconds;
        }

        if (Number(response, "x-ratelimit-remaining") == 0 && Number(response, "x-ratelimit-reset") is { } reset)
        {
            return reset - (response.Headers.Date ?? time.GetUtcNow()).ToUnixTimeSeconds() + 1;
        }

        var text = await response.Content.ReadAsStringAsync(job);
        return response.StatusCode == HttpStatusCode.TooManyRequests
            || text.Contains("rate limit", StringComparison.OrdinalIgnoreCase)
            || text.Contains("abuse", StringComparison.OrdinalIgnoreCase)
            ? RateLimitedException.UsualWait.TotalSeconds
            : null;
    }
}
