namespace Floorwalker.Analysis.Releases;

/// <summary>A configured index, with its connections and its part of the cache. It outlasts a check.</summary>
internal sealed class PackageIndex : IDisposable
{
    private readonly Lazy<IndexClient> _client;

    public PackageIndex(string url, ReleaseOptions options)
    {
        Address = IndexAddress.Parse(url);
        Cache = CachePartition.For(options.Cache, [Address]);
        _client = new(() => new IndexClient(Address, options));
    }

    public IndexAddress Address { get; }

    public ICache Cache { get; }

    /// <summary>Whether it serves only the requirements that a manifest ties to it.</summary>
    public bool IsExplicit { get; init; }

    /// <summary>Made by the first request that the cache cannot spare.</summary>
    public IndexClient Client => _client.Value;

    public void Dispose()
    {
        if (_client.IsValueCreated)
        {
            _client.Value.Dispose();
        }
    }
}
