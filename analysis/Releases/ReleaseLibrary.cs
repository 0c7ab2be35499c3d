using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// Every release that can be had. It holds only connections and the cache; whatever a check reads belongs to that
/// check's scope, so a host's memory does not grow with the reviews that it has done.
/// </summary>
public sealed class ReleaseLibrary : IDisposable
{
    private readonly ReleaseOptions _options;

    /// <summary>In the order in which they are asked for a name.</summary>
    private readonly List<PackageIndex> _indexes;

    /// <exception cref="CannotRunException">An address is malformed, or a folder does not exist.</exception>
    public ReleaseLibrary(ReleaseOptions options)
    {
        foreach (var folder in options.FindLinks)
        {
            RequireFolder(folder);
        }

        _options = options;
        _indexes = IndexesOf(options);
        Cache = CachePartition.For(options.Cache, _indexes.Select(index => index.Address));
    }

    public bool HasCredentials => _indexes.Exists(index => index.Address.Credentials is not null);

    /// <summary>
    /// For what is derived from these releases. A library with credentials shares no entry with another.
    /// </summary>
    public ICache Cache { get; }

    public ReleaseScope Begin(CancellationToken cancellation) => Begin(files: 0, cancellation);

    public void Dispose() => _indexes.ForEach(index => index.Dispose());

    /// <param name="files">How many files the check covers, on which its share of memory depends.</param>
    internal ReleaseScope Begin(int files, CancellationToken cancellation)
    {
        var budget = new DownloadBudget(_options, new MemoryBudget(files), cancellation);
        var folders = new FolderSource(_options.FindLinks, Cache, budget);
        var indexes = _indexes.ConvertAll(index => new IndexSource(new(index, budget), index.IsExplicit));
        return new(folders, indexes, Cache, budget);
    }

    private static void RequireFolder(string folder)
    {
        if (Directory.Exists(folder))
        {
            return;
        }

        if (folder.Contains("://", StringComparison.Ordinal))
        {
            throw new CannotRunException(
                "Releases are found in a folder, not at an address; give an address as the index.");
        }

        throw new CannotRunException($"The folder of releases {folder} does not exist.");
    }

    private static List<PackageIndex> IndexesOf(ReleaseOptions options)
    {
        var searched = options.ExtraIndexUrls.Append(options.IndexUrl)
            .Where(url => !string.IsNullOrWhiteSpace(url))
            .Select(url => new PackageIndex(url!, options));
        var explicitOnly = options.ExplicitIndexUrls
            .Select(url => new PackageIndex(url, options) { IsExplicit = true });
        return [.. searched.Concat(explicitOnly).DistinctBy(index => index.Address.Root)];
    }
}
