using System.Net;
using Floorwalker.Review.GitHub.Models;

namespace Floorwalker.Review.GitHub;

/// <summary>An installation's token, kept until it nears its end or GitHub refuses it.</summary>
internal sealed class InstallationCredential(
    string name, Func<CancellationToken, Task<InstallationGrant>> issue, Throttle throttle, TimeProvider time)
    : ICredential
{
    /// <summary>A token lasts an hour. Timing it here needs no agreement between clocks.</summary>
    private static readonly TimeSpan Life = TimeSpan.FromMinutes(50);

    /// <summary>A new token may be refused until it has reached GitHub's replicas, and so would the next.</summary>
    private static readonly TimeSpan Replication = TimeSpan.FromSeconds(5);

    private volatile IssuedToken? _current;

    public string Name => name;

    public Throttle Throttle => throttle;

    public bool MayWriteContents => _current?.Grant.Permissions?.GetValueOrDefault("contents") is null or "write";

    public async Task<string> GetTokenAsync(CancellationToken cancellation)
    {
        if (_current is { IsRevoked: false } held && AgeOf(held) <= Life)
        {
            return held.Grant.Token;
        }

        // Jobs that ask at once each get a token. That is harmless, and none waits on another's hung request.
        var grant = await issue(cancellation);
        _current = new IssuedToken(grant, time.GetTimestamp());
        return grant.Token;
    }

    public void Observe(string token, HttpResponseMessage response)
    {
        if (_current is not { } held || held.Grant.Token != token)
        {
            return;
        }

        if (response.IsSuccessStatusCode)
        {
            held.HasWorked = true;
        }

        var hasReplicated = held.HasWorked || AgeOf(held) > Replication;
        if (response.StatusCode == HttpStatusCode.Unauthorized && hasReplicated)
        {
            held.IsRevoked = true;
        }
    }

    private TimeSpan AgeOf(IssuedToken token) => time.GetElapsedTime(token.Timestamp);

    private sealed record IssuedToken(InstallationGrant Grant, long Timestamp)
    {
        public bool HasWorked { get; set; }

        public bool IsRevoked { get; set; }
    }
}
