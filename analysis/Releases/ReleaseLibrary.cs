using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// Every release that can be had. It holds only connections and the cache; whatever a check reads belongs to that
/// check's scope, so a host's memory does not grow with the reviews that it has done.
/// </summary>
public sealed class ReleaseLibrary : IDisposable
{
    private readonly ReleaseOptions _options;
    private readonly IndexAddress? _address;
    private readonly Lazy<IndexClient> _client;

    /// <exception cref="CannotRunException">The address is malformed, or a folder does not exist.</exception>
    public ReleaseLibrary(ReleaseOptions options)
    {
        if (options.FindLinks.FirstOrDefault(folder => !Directory.Exists(folder)) is { } missing)
        {
            throw new CannotRunException(missing.Contains("://", StringComparison.Ordinal)
                ? "Releases are found in a folder, not at an address; give an address as the index."
                : $"The folder of releases {missing} does not exist.");
        }

        _options = options;
        _address = string.IsNullOrWhiteSpace(options.IndexUrl) ? null : IndexAddress.Parse(options.IndexUrl);
        _client = new(() => new IndexClient(_address!, options.Patience));
        Cache = new CachePartition(options.Cache, HasCredentials ? $"private:{_address}" : "public");
    }

    public bool HasCredentials => _address?.Credentials is not null;

    /// <summary>
    /// For what is derived from these releases. A library with credentials shares no entry with another.
    /// </summary>
    public ICache Cache { get; }

    public ReleaseScope Begin(CancellationToken cancellation)
    {
        var budget = new DownloadBudget(_options, cancellation);
        var folders = new FolderSource(_options.FindLinks, Cache, budget);
        var index = _address is null ? null : new IndexSource(new(_address, _client, Cache, budget, _options.Progress));
        return new(folders, index, Cache, budget);
    }

    public void Dispose()
    {
        if (_client.IsValueCreated)
        {
            _client.Value.Dispose();
        }
    }
}
