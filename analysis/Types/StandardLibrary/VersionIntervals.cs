using System.Collections.Concurrent;
using Floorwalker.Analysis.Packaging;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Types;

/// <summary>The Pythons in which a fact holds: <c>*</c>, <c>3.9-</c>, <c>-3.11</c> or <c>3.7-3.8,3.12-</c>.</summary>
internal sealed class VersionIntervals
{
    private static readonly ConcurrentDictionary<string, VersionIntervals> Parsed = new();

    private readonly VersionRange[] _ranges;

    /// <summary>The last Python that differs from the one before it; null when all are alike.</summary>
    private readonly Lazy<NuGetVersion?> _lastChange;

    private VersionIntervals(string text)
    {
        _ranges = text == "*" ? [VersionRange.All] : Array.ConvertAll(text.Split(','), ParseRange);
        _lastChange = new(FindLastChange);
    }

    public static VersionIntervals Parse(string text) => Parsed.GetOrAdd(text, key => new VersionIntervals(key));

    public bool Contain(NuGetVersion python) => Array.Exists(_ranges, range => range.Satisfies(python));

    /// <summary>Whether they hold some of the Pythons from one version on, and not others.</summary>
    public bool ChangeAfter(NuGetVersion lowest) => _lastChange.Value is { } last && last > lowest;

    private NuGetVersion? FindLastChange()
    {
        var pythons = PythonVersions.All.Members.ToList();
        return pythons.Skip(1).Where((python, before) => Contain(python) != Contain(pythons[before])).LastOrDefault();
    }

    private static VersionRange ParseRange(string text)
    {
        var ends = text.Split('-');
        var first = ParseEnd(ends[0]);
        var last = ParseEnd(ends[1]);

        // The last feature version counts with all its patch releases, so the range stops short of the next.
        var afterLast = last is null ? null : new NuGetVersion(last.Major, last.Minor + 1, 0);
        return new VersionRange(first, includeMinVersion: true, afterLast, includeMaxVersion: false);
    }

    /// <summary>Null for an end that is left open.</summary>
    private static NuGetVersion? ParseEnd(string text) => text.Length == 0 ? null : new NuGetVersion(new Version(text));
}
