using System.Collections.Concurrent;

namespace Floorwalker.Analysis.Releases;

/// <summary>The names that changed between one release and each later one, cached for each pair. Thread-safe.</summary>
internal sealed class ReleaseChanges(Release older, ICache cache)
{
    private readonly ConcurrentDictionary<Release, Lazy<HashSet<string>?>> _byNewer = new();

    /// <summary>Whether any class or function may have gained or lost a member or a keyword of this name.</summary>
    public bool MayInclude(string name, Release newer)
    {
        if (newer == older)
        {
            return false;
        }

        var changed = _byNewer.GetOrAdd(newer, release => new Lazy<HashSet<string>?>(() => Until(release))).Value;
        return changed is null || changed.Contains(name);
    }

    /// <summary>Null when either release cannot be read whole.</summary>
    private HashSet<string>? Until(Release newer)
    {
        var isCacheable = older.Candidate.Id is not null && newer.Candidate.Id is not null;
        var key = $"changed-names/1 {older.Candidate.Id} {newer.Candidate.Id}";
        if (isCacheable && cache.Read(key, reader => reader.ReadList(reader.ReadString)) is { } stored)
        {
            return [.. stored];
        }

        if (older.Outline.Whole is not { } before || newer.Outline.Whole is not { } after)
        {
            return null;
        }

        var changed = OutlineChanges.Between(before, after);
        if (isCacheable)
        {
            cache.Write(key, writer => writer.WriteList(changed, writer.Write));
        }

        return changed;
    }
}
