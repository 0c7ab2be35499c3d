using System.Collections.Concurrent;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// One check's view of the library: each release is one object, and the limits for a review are kept here.
/// </summary>
public sealed class ReleaseScope : IDisposable
{
    private readonly FolderSource _folders;
    private readonly IndexSource? _index;
    private readonly DownloadBudget _budget;
    private readonly ConcurrentDictionary<string, Lazy<Distribution>> _distributions = new();
    private readonly ConcurrentDictionary<string, PythonVersions> _pythons = new();
    private int _lookedUp;

    internal ReleaseScope(FolderSource folders, IndexSource? index, ICache cache, DownloadBudget budget)
    {
        _folders = folders;
        _index = index;
        _budget = budget;
        Cache = cache;
    }

    /// <inheritdoc cref="ReleaseLibrary.Cache"/>
    public ICache Cache { get; }

    /// <summary>Whether the time for one review has run out. Nothing more is downloaded then.</summary>
    public bool IsOverdue => _budget.IsOverdue;

    /// <summary>
    /// The releases, ascending, of the distribution that a dotted name most likely belongs to, for a question that
    /// is asked without a project. None when no likely distribution supplies it.
    /// </summary>
    public IReadOnlyList<Release> ReleasesSupplying(string dottedName)
    {
        var local = _folders.Keys.OrderByDescending(key => ImportHints.Rank(key, dottedName)).ThenBy(key => key);
        return ImportHints.Guesses(dottedName).Concat(local).Distinct()
            .Select(key => Find(key).Ordinary.ToList())
            .FirstOrDefault(releases => releases.Count > 0 && (Owns(releases[^1]) || Owns(releases[0])), []);

        bool Owns(Release release) => release.Imports(glance: true)?.Supplies(dottedName) == ImportMatch.Owns;
    }

    /// <summary>How many releases are worth reading at once. A thread costs more than reading a folder.</summary>
    internal int Lanes => _index is null ? 1 : Limits.Connections;

    public void Dispose() => _budget.Dispose();

    internal Distribution Find(string key) => _distributions.GetOrAdd(key, _ => new(() => Gather(key))).Value;

    /// <summary>Whether a requirement from this source may be asked for by name.</summary>
    internal bool Serves(RequirementSource source) => source.Kind == SourceKind.Index
        || (source is { Kind: SourceKind.NamedIndex, Location: { } address } && _index?.Address.Is(address) == true);

    /// <summary>The Pythons that can install a release. Thousands of releases share a few specifiers.</summary>
    internal PythonVersions Installers(Release release) => release.Offer.Pythons.Intersect(
        _pythons.GetOrAdd(release.RequiresPythonText, _ => PythonVersions.Of(release.RequiresPython)));

    private Distribution Gather(string key)
    {
        _budget.Cancellation.ThrowIfCancellationRequested();
        if (Interlocked.Increment(ref _lookedUp) > Limits.Dependencies)
        {
            return new([], $"one check looks up at most {Limits.Dependencies:N0} distributions");
        }

        var offers = _folders.Offers(key).ToList();
        string? obstacle = null;
        try
        {
            offers.AddRange(PackageName.IsValid(key) ? _index?.Offers(key) ?? [] : []);
        }
        catch (UnreadableException error)
        {
            obstacle = error.Message;
        }

        var releases = offers.DistinctBy(offer => offer.Version)
            .OrderBy(offer => offer.Version)
            .Select(offer => new Release(key, offer, Cache))
            .ToList();
        return new(releases, releases.Count > 0 ? null : obstacle ?? NoneFound());
    }

    private string NoneFound() =>
        _index is not null ? $"the index {_index.Address} has no release of it"
        : _folders.IsEmpty ? "there is no index and no folder of releases to read it from"
        : "the folder of releases has none of it, and there is no index";
}
