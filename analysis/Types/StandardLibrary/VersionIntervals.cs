using System.Collections.Concurrent;
using System.Globalization;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Types;

/// <summary>The Pythons in which a fact holds: <c>*</c>, <c>3.9-</c>, <c>-3.11</c> or <c>3.7-3.8,3.12-</c>.</summary>
internal sealed class VersionIntervals
{
    private static readonly ConcurrentDictionary<string, VersionIntervals> Parsed = new();

    private readonly VersionRange[] _ranges;

    private VersionIntervals(string text) =>
        _ranges = text == "*" ? [VersionRange.All] : Array.ConvertAll(text.Split(','), ParseRange);

    public static VersionIntervals Parse(string text) => Parsed.GetOrAdd(text, key => new VersionIntervals(key));

    public bool Contain(NuGetVersion python) => Array.Exists(_ranges, range => range.Satisfies(python));

    private static VersionRange ParseRange(string text)
    {
        var ends = text.Split('-');

        // The last feature version counts with all its patch releases, so the range stops short of the next.
        return new VersionRange(
            minVersion: Feature(ends[0], step: 0),
            includeMinVersion: true,
            maxVersion: Feature(ends[1], step: 1),
            includeMaxVersion: false);
    }

    private static NuGetVersion? Feature(string text, int step) =>
        text.Length == 0
            ? null
            : new NuGetVersion(3, int.Parse(text.AsSpan("3.".Length), CultureInfo.InvariantCulture) + step, 0);
}
