using System.Net.Http.Headers;
using Floorwalker.Review.GitHub.Models;

namespace Floorwalker.Review.GitHub;

/// <summary>
/// Gives Octokit what it lacks: credentials that renew, cancellation, a time limit, repeats of a failed read and
/// rate limits. A job's requests pass one at a time, as GitHub asks. Every failure is a <see cref="GitHubException"/>.
/// </summary>
internal sealed class GitHubHandler(GitHubTransport transport, ICredential credential, CancellationToken job)
    : HttpMessageHandler
{
    /// <summary>GitHub itself ends a request after ten seconds of work.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(15);

    private readonly SemaphoreSlim _turn = new(1);

    /// <summary>How many requests have been sent, repeats included.</summary>
    public int Requests { get; private set; }

    protected override async Task<HttpResponseMessage> SendAsync(
        HttpRequestMessage request, CancellationToken cancellationToken)
    {
        await _turn.WaitAsync(job);
        try
        {
            // A write may have taken effect although it failed, so only its caller can know whether to repeat it.
            if (request.Method != HttpMethod.Get)
            {
                return await SendOnceAsync(request);
            }

            return await transport.Retry.ExecuteAsync(async _ => await SendOnceAsync(request), job);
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

    private async Task<HttpResponseMessage> SendOnceAsync(HttpRequestMessage request)
    {
        credential.Throttle.EnsureOpen();
        var token = await credential.GetTokenAsync(job);

        // A redirect or a link to the next page may lead to another host.
        var host = request.RequestUri!.GetLeftPart(UriPartial.Authority);
        var isApi = host == transport.Api.GetLeftPart(UriPartial.Authority);
        request.Headers.Authorization = isApi ? new AuthenticationHeaderValue("Bearer", token) : null;

        var response = await ExchangeAsync(request);
        credential.Observe(token, response);
        if (RateLimitHeaders.CoreRequestsLeft(response) is { } left)
        {
            transport.Telemetry.RecordRateLimit(credential.Name, left);
        }

        var isError = (int)response.StatusCode >= 400;
        if (!isError)
        {
            return response;
        }

        using (response)
        {
            throw FailureOf(response, await response.Content.ReadAsStringAsync(job));
        }
    }

    private async Task<HttpResponseMessage> ExchangeAsync(HttpRequestMessage request)
    {
        using var trace = transport.Telemetry.StartRequest(request);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(job);
        deadline.CancelAfter(Patience);
        Requests++;
        var status = 0;
        try
        {
            var response = await transport.Http.SendAsync(request, deadline.Token);
            await response.Content.LoadIntoBufferAsync(deadline.Token);
            status = (int)response.StatusCode;
            return response;
        }
        catch (OperationCanceledException) when (!job.IsCancellationRequested)
        {
            throw new GitHubException("GitHub did not answer in time");
        }
        catch (Exception error) when (error is HttpRequestException or IOException)
        {
            throw new GitHubException("GitHub could not be reached");
        }
        finally
        {
            transport.Telemetry.EndRequest(trace, request.Method, status);
        }
    }

    private Exception FailureOf(HttpResponseMessage response, string body)
    {
        if (RateLimitHeaders.WaitAsked(response, body, transport.Time.GetUtcNow()) is { } wait)
        {
            return credential.Throttle.Close(wait);
        }

        var message = GitHubJson.Read<ErrorAnswer>(body)?.Message ?? response.ReasonPhrase;
        return new GitHubException($"GitHub answered {(int)response.StatusCode}: {message}", response.StatusCode);
    }
}
