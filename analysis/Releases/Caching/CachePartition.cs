namespace Floorwalker.Analysis.Releases;

/// <summary>The part of a cache that one library may see; with no cache, nothing is kept.</summary>
internal sealed class CachePartition(ICache? whole, string name) : ICache
{
    public byte[]? Read(string key) => whole?.Read($"{name} {key}");

    public void Write(string key, byte[] value) => whole?.Write($"{name} {key}", value);
}
