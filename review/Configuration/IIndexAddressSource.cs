namespace Floorwalker.Review.Configuration;

/// <summary>Where the operator keeps an index's address whose token is renewed while the bot runs.</summary>
internal interface IIndexAddressSource
{
    /// <summary>The text that is there now; null when it cannot be read.</summary>
    Task<string?> ReadAsync(CancellationToken cancellation);
}
