namespace Floorwalker.Review.Jobs;

/// <summary>Keeps two jobs from posting to one pull request at once.</summary>
public interface IPullRequestLocks
{
    /// <summary>The lock, or null at once when another job holds it.</summary>
    /// <param name="key">Lower-case hexadecimal, so it can name a file or a blob.</param>
    Task<IPullRequestLock?> TryAcquireAsync(string key, CancellationToken cancellation);
}

/// <summary>A held lock. Disposing releases it.</summary>
public interface IPullRequestLock : IAsyncDisposable
{
    /// <summary>Cancelled when the lock can no longer be counted on, as when a lease could not be renewed.</summary>
    CancellationToken Lost { get; }
}
