using Microsoft.Extensions.Caching.Memory;

namespace Floorwalker.Review.Commits;

/// <summary>Blobs and listings of recent jobs. An id names its content, so nothing here goes stale.</summary>
/// <param name="mostBytes">What it may cost the process, dropped entries that await collection included.</param>
internal sealed class ObjectCache(long mostBytes = 128 * 1024 * 1024) : IDisposable
{
    private const int Overhead = 400;

    /// <summary>The collector lets the heap grow to over twice what is alive before it reclaims old objects.</summary>
    private const int HeapPerLiveByte = 3;

    private readonly MemoryCache _cache =
        new(new MemoryCacheOptions { SizeLimit = mostBytes / HeapPerLiveByte, CompactionPercentage = 0.25 });

    /// <summary>Kept apart by repository, so that knowing an id never opens another's file.</summary>
    public T GetOrAdd<T>(string repository, string sha, Func<(T Value, long Bytes)> load)
    {
        var key = (repository, sha, typeof(T));
        if (_cache.TryGetValue(key, out T? found))
        {
            return found!;
        }

        var (value, bytes) = load();
        return _cache.Set(key, value, new MemoryCacheEntryOptions { Size = bytes + Overhead });
    }

    public void Dispose() => _cache.Dispose();
}
