using System.Net;
using Octokit;
using Polly;

namespace Floorwalker.Review.GitHub;

/// <summary>Tells the failures that a repeat may mend from GitHub's considered refusals.</summary>
internal static class Failures
{
    /// <summary>A few prompt repeats. What outlasts them fails the job, which is tried again later.</summary>
    public static ResiliencePipeline Retry { get; } = new ResiliencePipelineBuilder()
        .AddRetry(new()
        {
            MaxRetryAttempts = 3,
            Delay = TimeSpan.FromMilliseconds(150),
            BackoffType = DelayBackoffType.Exponential,
            ShouldHandle = attempt => ValueTask.FromResult(attempt.Outcome switch
            {
                { Result: HttpResponseMessage response } => IsTransient(response.StatusCode),
                { Exception: { } error } => IsTransient(error),
                _ => false,
            }),
        })
        .Build();

    public static bool IsTransient(Exception error) =>
        error is HttpRequestException or IOException or TimeoutException
        || (error is ApiException api && IsTransient(api.StatusCode));

    public static bool IsRefusal(Exception error) => error is ApiException && !IsTransient(error);

    /// <summary>For a call that the work can do without: the default when GitHub refuses it.</summary>
    public static Task<T?> UnlessRefused<T>(this Task<T> call) => UnlessAsync(call, IsRefusal);

    /// <summary>For a call that is not worth another try of the job: the default when it fails in any way.</summary>
    public static Task<T?> UnlessFailed<T>(this Task<T> call) =>
        UnlessAsync(call, error => IsRefusal(error) || IsTransient(error));

    /// <summary>One clause that is fit for a check run.</summary>
    public static string Describe(Exception error) => error switch
    {
        ApiException api => $"GitHub answered {(int)api.StatusCode}: {api.Message}",
        TimeoutException => "GitHub did not answer in time",
        _ => "GitHub could not be reached",
    };

    private static async Task<T?> UnlessAsync<T>(Task<T> call, Func<Exception, bool> isTolerable)
    {
        try
        {
            return await call;
        }
        catch (Exception error) when (isTolerable(error))
        {
            return default;
        }
    }

    // 401 counts since the credential mends itself between tries.
    private static bool IsTransient(HttpStatusCode status) => status
        is HttpStatusCode.Unauthorized
        or HttpStatusCode.RequestTimeout
        or (>= HttpStatusCode.InternalServerError and not HttpStatusCode.NotImplemented);
}
