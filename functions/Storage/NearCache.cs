using Floorwalker.Analysis.Releases;
using Microsoft.Extensions.Caching.Memory;

namespace Floorwalker.Functions.Storage;

/// <summary>
/// Keeps recent entries of the shared cache in memory. A review reads hundreds of small ones, one after another, and
/// most are those that the last review read.
/// </summary>
internal sealed class NearCache(ICache shared) : ICache, IDisposable
{
    private const long MostBytes = 64 * 1024 * 1024;

    private readonly MemoryCache _recent = new(new MemoryCacheOptions { SizeLimit = MostBytes });

    public byte[]? Read(string key)
    {
        if (_recent.Get<byte[]>(key) is { } recent)
        {
            return recent;
        }

        var value = shared.Read(key);
        if (value is not null)
        {
            Keep(key, value);
        }

        return value;
    }

    public void Write(string key, byte[] value)
    {
        Keep(key, value);
        shared.Write(key, value);
    }

    public void Dispose() => _recent.Dispose();

    private void Keep(string key, byte[] value)
    {
        var bytes = value.Length + (key.Length * sizeof(char));
        _recent.Set(key, value, new MemoryCacheEntryOptions { Size = bytes });
    }
}
