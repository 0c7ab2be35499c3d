namespace Floorwalker.Review.GitHub;

/// <summary>Who the bot is to GitHub: the App itself, or one of its installations.</summary>
internal interface ICredential
{
    /// <summary>An installation's id, or <c>app</c>.</summary>
    string Name { get; }

    /// <summary>GitHub counts each credential's requests apart.</summary>
    Throttle Throttle { get; }

    Task<string> GetTokenAsync(CancellationToken cancellation);

    /// <summary>Learns from GitHub's answer to a request that bore the token.</summary>
    void Observe(string token, HttpResponseMessage response);
}
