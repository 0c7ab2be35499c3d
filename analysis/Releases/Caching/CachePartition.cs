namespace Floorwalker.Analysis.Releases;

/// <summary>The part of a cache that one reader may see; with no cache, nothing is kept.</summary>
internal sealed class CachePartition(ICache? whole, string name) : ICache
{
    /// <summary>What was fetched with credentials is kept apart from all that was not.</summary>
    public static CachePartition For(ICache? whole, IEnumerable<IndexAddress> indexes)
    {
        var privateIds = indexes.Where(index => index.Credentials is not null).Select(index => index.Id).ToList();
        return new(whole, privateIds.Count == 0 ? "public" : $"private:{string.Join(',', privateIds)}");
    }

    public byte[]? Read(string key) => whole?.Read($"{name} {key}");

    public void Write(string key, byte[] value) => whole?.Write($"{name} {key}", value);
}
