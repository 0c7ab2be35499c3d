using System.Collections.Concurrent;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>The names that each later release adds to one release, cached for each pair. Thread-safe.</summary>
internal sealed class ReleaseChanges(Release older, ICache cache)
{
    private readonly ConcurrentDictionary<Release, Lazy<HashSet<string>?>> _stored = new();
    private readonly ConcurrentDictionary<Release, Lazy<HashSet<string>?>> _compared = new();

    /// <summary>
    /// Whether <see cref="OutlineChanges.Between"/> may list a name. The first time for a pair of releases, this reads
    /// every module of both.
    /// </summary>
    public bool MayInclude(string name, Release newer) => newer != older && To(newer)?.Contains(name) != false;

    /// <summary>What a later release adds; null when either cannot be read whole.</summary>
    public IReadOnlySet<string>? To(Release newer) =>
        Stored(newer) ?? _compared.GetOrAdd(newer, _ => new(() => Compare(newer))).Value;

    /// <summary>Whether asking about a later release would have to read both, and nobody has begun to.</summary>
    public bool IsUnread(Release newer) => newer != older && Stored(newer) is null && !_compared.ContainsKey(newer);

    /// <summary>Whether an earlier comparison of the two has shown that a name did not change.</summary>
    public bool IsKnownToLack(string name, Release newer) => newer == older || Stored(newer)?.Contains(name) == false;

    private HashSet<string>? Stored(Release newer) => _stored.GetOrAdd(newer, _ => new(() => Read(newer))).Value;

    private string? KeyOf(Release newer) =>
        (older.Candidate.Id, newer.Candidate.Id) is ({ } one, { } other) ? $"gained-names/2 {one} {other}" : null;

    private HashSet<string>? Read(Release newer) =>
        KeyOf(newer) is { } key ? cache.Read(key, reader => reader.ReadList(reader.ReadString).ToHashSet()) : null;

    private HashSet<string>? Compare(Release newer)
    {
        var outlines = Workers.Map([older, newer], threads: 2, release => release.Outline.Declared);
        if (outlines is not [{ } before, { } after])
        {
            return null;
        }

        var changed = OutlineChanges.Between(before, after);
        if (KeyOf(newer) is { } key)
        {
            cache.Write(key, writer => writer.WriteList(changed, writer.Write));
        }

        return changed;
    }
}
