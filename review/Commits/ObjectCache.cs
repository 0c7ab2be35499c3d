using Microsoft.Extensions.Caching.Memory;

namespace Floorwalker.Review.Commits;

/// <summary>
/// Blobs and listings of recent jobs. An id names its content, so nothing here goes stale. They are kept apart by
/// repository, so that knowing an id never opens another's file.
/// </summary>
/// <param name="mostBytes">What it may cost the process, dropped entries that await collection included.</param>
internal sealed class ObjectCache(long mostBytes = 128 * 1024 * 1024) : IDisposable
{
    private const int Overhead = 400;

    /// <summary>The collector lets the heap grow to over twice what is alive before it reclaims old objects.</summary>
    private const int HeapPerLiveByte = 3;

    private readonly MemoryCache _cache =
        new(new MemoryCacheOptions { SizeLimit = mostBytes / HeapPerLiveByte, CompactionPercentage = 0.25 });

    public T? Find<T>(string repository, string sha)
        where T : class => _cache.Get<T>((repository, sha, typeof(T)));

    public T GetOrAdd<T>(string repository, string sha, Func<(T Value, long Bytes)> load)
        where T : class
    {
        if (Find<T>(repository, sha) is { } found)
        {
            return found;
        }

        var (value, bytes) = load();
        var options = new MemoryCacheEntryOptions { Size = bytes + Overhead };
        return _cache.Set((repository, sha, typeof(T)), value, options);
    }

    public void Dispose() => _cache.Dispose();
}
