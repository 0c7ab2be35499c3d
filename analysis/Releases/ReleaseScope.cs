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
    private readonly List<IndexSource> _indexes;
    private readonly DownloadBudget _budget;
    private readonly ConcurrentDictionary<(string Key, IndexSource? Index), Lazy<Distribution>> _distributions = new();
    private readonly ConcurrentDictionary<string, PythonVersions> _pythons = new();
    private int _lookedUp;

    internal ReleaseScope(FolderSource folders, List<IndexSource> indexes, ICache cache, DownloadBudget budget)
    {
        _folders = folders;
        _indexes = indexes;
        _budget = budget;
        Cache = cache;
    }

    /// <inheritdoc cref="ReleaseLibrary.Cache"/>
    public ICache Cache { get; }

    /// <summary>Whether the time for one review has run out. Nothing more is downloaded then.</summary>
    public bool IsOverdue => _budget.IsOverdue;

    /// <inheritdoc cref="ReleaseOptions.GivesRemedies"/>
    internal bool GivesRemedies => _budget.Options.GivesRemedies;

    internal TimeProvider Clock => _budget.Options.Clock;

    /// <summary>How many releases are worth reading at once. A thread costs more than reading a folder.</summary>
    internal int Parallelism => _indexes.Count == 0 ? 1 : Limits.Connections;

    /// <summary>The indexes for which expired pages have stood in so far.</summary>
    internal IEnumerable<Unchecked> Outages => _indexes.Select(index => index.OutageNote).OfType<Unchecked>();

    /// <summary>
    /// The releases, ascending, of the distribution that a dotted name most likely belongs to, for a question that
    /// is asked without a project. None when no likely distribution supplies it.
    /// </summary>
    public IReadOnlyList<Release> ReleasesSupplying(string dottedName)
    {
        var local = _folders.Keys.OrderByDescending(key => ImportHints.Rank(key, dottedName)).ThenBy(key => key);
        foreach (var key in ImportHints.Guesses(dottedName).Concat(local).Distinct())
        {
            var releases = Find(key).Ordinary.ToList();
            if (releases.Count > 0 && (Owns(releases[^1]) || Owns(releases[0])))
            {
                return releases;
            }
        }

        return [];

        bool Owns(Release release) => release.Imports(glance: true)?.Supplies(dottedName) == ImportMatch.Owns;
    }

    public void Dispose() => _budget.Dispose();

    /// <param name="source">Where a manifest ties the name to one index, no other is asked.</param>
    internal Distribution Find(string key, RequirementSource? source = null)
    {
        var index = source is null ? null : IndexNamedBy(source);
        return _distributions.GetOrAdd((key, index), _ => new(() => Gather(key, index))).Value;
    }

    /// <summary>Whether a requirement from this source may be asked for by name.</summary>
    internal bool Serves(RequirementSource source) =>
        source.Kind == SourceKind.Index || IndexNamedBy(source) is not null;

    /// <summary>The Pythons that can install a release. Thousands of releases share a few specifiers.</summary>
    internal PythonVersions Installers(Release release)
    {
        var required = _pythons.GetOrAdd(release.RequiresPythonText, _ => PythonVersions.Of(release.RequiresPython));
        return release.Candidate.Pythons.Intersect(required);
    }

    /// <summary>The first index that has a name hides it in the later ones, which are not even asked.</summary>
    private static List<ReleaseCandidate> FromFirstIndex(string key, List<IndexSource> indexes)
    {
        if (!PackageName.IsValid(key))
        {
            return [];
        }

        return indexes.Select(index => index.Candidates(key)).FirstOrDefault(found => found.Count > 0) ?? [];
    }

    private IndexSource? IndexNamedBy(RequirementSource source)
    {
        if (source is not { Kind: SourceKind.NamedIndex, Location: { } address })
        {
            return null;
        }

        return _indexes.Find(index => index.Address.Is(address));
    }

    private Distribution Gather(string key, IndexSource? only)
    {
        _budget.Cancellation.ThrowIfCancellationRequested();
        var lookedUp = Interlocked.Increment(ref _lookedUp);
        if (lookedUp > Limits.Dependencies)
        {
            return new([], $"one check looks up at most {Limits.Dependencies:N0} distributions");
        }

        var indexes = only is null ? _indexes.FindAll(index => !index.IsExplicit) : [only];
        var candidates = _folders.Candidates(key).ToList();
        try
        {
            candidates.AddRange(FromFirstIndex(key, indexes));
        }
        catch (UnreadableException error) when (candidates.Count == 0 || error.IsIncidental)
        {
            return new([], error.Message);
        }
        catch (UnreadableException)
        {
            // The folder's releases stand in for a malformed page.
        }

        var releases = candidates.DistinctBy(candidate => candidate.Version)
            .OrderBy(candidate => candidate.Version)
            .Select(candidate => new Release(key, candidate, Cache))
            .ToList();
        return new(releases, releases.Count > 0 ? null : WhyNoneWasFound(indexes));
    }

    private string WhyNoneWasFound(List<IndexSource> asked) => asked switch
    {
        [] when _folders.IsEmpty => "there is no index and no folder of releases to read it from",
        [] => "the folder of releases has none of it, and there is no index",
        [var index] => $"the index {index.Address} has no release of it",
        _ => $"the indexes {string.Join(" and ", asked.Select(index => index.Address))} have no release of it",
    };
}
