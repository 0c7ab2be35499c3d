using System.Globalization;
using System.Net;

namespace Floorwalker.Review.GitHub;

/// <summary>Reads what an answer says of GitHub's two rate limits.</summary>
internal static class RateLimitHeaders
{
    /// <summary>The hourly limit is renewed by then, whatever a header says.</summary>
    private const int LongestWaitSeconds = 3600;

    /// <summary>What is left of the hourly limit of the REST API. GraphQL has a limit of its own.</summary>
    public static long? CoreRequestsLeft(HttpResponseMessage response) =>
        Text(response, "x-ratelimit-resource") is null or "core" ? Number(response, "x-ratelimit-remaining") : null;

    /// <summary>Either limit answers 403 or 429; a 403 is also how a missing permission is told.</summary>
    public static TimeSpan? WaitAsked(HttpResponseMessage response, string body, DateTimeOffset now)
    {
        if (response.StatusCode is not (HttpStatusCode.Forbidden or HttpStatusCode.TooManyRequests))
        {
            return null;
        }

        if (Number(response, "retry-after") is { } seconds)
        {
            return Bounded(seconds);
        }

        var isSpent = Number(response, "x-ratelimit-remaining") == 0;
        if (isSpent && Number(response, "x-ratelimit-reset") is { } reset)
        {
            var theirNow = response.Headers.Date ?? now;
            return Bounded(reset - theirNow.ToUnixTimeSeconds() + 1);
        }

        var isLimit = response.StatusCode == HttpStatusCode.TooManyRequests
            || body.Contains("rate limit", StringComparison.OrdinalIgnoreCase)
            || body.Contains("abuse", StringComparison.OrdinalIgnoreCase);
        return isLimit ? RateLimitedException.UsualWait : null;
    }

    private static TimeSpan Bounded(long seconds) => TimeSpan.FromSeconds(Math.Clamp(seconds, 1, LongestWaitSeconds));

    private static string? Text(HttpResponseMessage response, string header) =>
        response.Headers.TryGetValues(header, out var values) ? values.First() : null;

    private static long? Number(HttpResponseMessage response, string header) =>
        long.TryParse(Text(response, header), CultureInfo.InvariantCulture, out var number) ? number : null;
}
