using System.Net;

namespace Floorwalker.Review.GitHub;

/// <summary>An installation's token, kept until it nears its end or GitHub refuses it.</summary>
internal sealed class InstallationCredential(
    Func<CancellationToken, Task<InstallationGrant>> issue, Throttle throttle, TimeProvider time) : ICredential
{
    /// <summary>A token lasts an hour. Timing it here needs no agreement between clocks.</summary>
    private static readonly TimeSpan Life = TimeSpan.FromMinutes(50);

    /// <summary>A new token may be refused until it has reached GitHub's replicas, and so would the next.</summary>
    private static readonly TimeSpan Replication = TimeSpan.FromSeconds(5);

    private volatile Held? _held;

    public Throttle Throttle => throttle;

    /// <summary>That needs <c>contents: write</c>. When the grant does not say, it is worth a try.</summary>
    public bool MayResolveThreads => _held?.Grant.Permissions?.GetValueOrDefault("contents") is null or "write";

    public async Task<string> GetTokenAsync(CancellationToken cancellation)
    {
        // Jobs that ask at once each get a token. That is harmless, and none waits on another's hung request.
        var current = _held;
        if (current is null || time.GetElapsedTime(current.Issued) > Life || current.IsRevoked)
        {
            _held = current = new Held(await issue(cancellation), time.GetTimestamp());
        }

        return current.Grant.Token;
    }

    public void Observe(string token, HttpResponseMessage response)
    {
        if (_held is { } current && current.Grant.Token == token)
        {
            var refused = response.StatusCode == HttpStatusCode.Unauthorized;
            current.HasWorked |= response.IsSuccessStatusCode;
            current.IsRevoked |= refused && (current.HasWorked || time.GetElapsedTime(current.Issued) > Replication);
        }
    }

    private sealed record Held(InstallationGrant Grant, long Issued)
    {
        public bool HasWorked { get; set; }

        public bool IsRevoked { get; set; }
    }
}

/// <summary>GitHub's answer to a request for a token. Octokit's own model drops the permissions.</summary>
internal sealed class InstallationGrant
{
    public string Token { get; set; } = "";

    public Dictionary<string, string>? Permissions { get; set; }
}
