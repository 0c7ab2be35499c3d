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

    public byte[]? Read(string key) =>
        _recent.Get<byte[]>(key) ?? (shared.Read(key) is { } value ? Keep(key, value) : null);

    public void Write(string key, byte[] value) => shared.Write(key, Keep(key, value));

    public void Dispose() => _recent.Dispose();

    private byte[] Keep(string key, byte[] value) =>
        _recent.Set(key, value, new MemoryCacheEntryOptions { Size = value.Length + (key.Length * sizeof(char)) });
}
