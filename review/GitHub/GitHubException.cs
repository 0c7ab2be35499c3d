using System.Net;

namespace Floorwalker.Review.GitHub;

/// <summary>A request that GitHub refused, failed or never answered.</summary>
/// <param name="message">One clause that is fit for a check run.</param>
/// <param name="status">Null when no usable answer came.</param>
internal sealed class GitHubException(string message, HttpStatusCode? status = null) : Exception(message)
{
    public HttpStatusCode? Status => status;

    /// <summary>Whether a repeat may succeed. A 401 may, since the credential mends itself between tries.</summary>
    public bool IsTransient => status
        is null
        or HttpStatusCode.Unauthorized
        or HttpStatusCode.RequestTimeout
        or (>= HttpStatusCode.InternalServerError and not HttpStatusCode.NotImplemented);

    public bool IsRefusal => !IsTransient;
}
