using System.Collections.Concurrent;
using Floorwalker.Review.Jobs;

namespace Floorwalker.Server.Serve;

/// <summary>Locks in memory. One process owns the queue, and a crash cannot leave them held.</summary>
internal sealed class ProcessLocks : IPullRequestLocks
{
    private readonly ConcurrentDictionary<string, bool> _held = [];

    public Task<IPullRequestLock?> TryAcquireAsync(string key, CancellationToken cancellation) =>
        Task.FromResult<IPullRequestLock?>(_held.TryAdd(key, true) ? new ProcessLock(_held, key) : null);

    private sealed class ProcessLock(ConcurrentDictionary<string, bool> held, string key) : IPullRequestLock
    {
        public CancellationToken Lost => CancellationToken.None;

        public ValueTask DisposeAsync()
        {
            held.TryRemove(key, out _);
            return ValueTask.CompletedTask;
        }
    }
}
