using System.Globalization;
using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// A value that depends on nothing but one distribution's version. It is text, a number, a parsed version, a
/// specifier, or an array of those; null where Python would raise.
/// </summary>
/// <param name="Key">The distribution; null for a constant.</param>
internal sealed record VersionExpression(string? Key, Func<ReleaseVersion, object?> At)
{
    public static VersionExpression Constant(object value) => new(null, _ => value);

    /// <summary>Joins quantities that depend on no more than one distribution between them.</summary>
    public static VersionExpression? Combine(IReadOnlyList<VersionExpression?> parts, Func<object[], object?> combine)
    {
        var keys = parts.Select(part => part?.Key).OfType<string>().Distinct().ToList();
        return parts.Contains(null) || keys.Count > 1 ? null : new VersionExpression(keys.FirstOrDefault(), version =>
        {
            var values = parts.Select(part => part!.At(version)).OfType<object>().ToArray();
            return values.Length == parts.Count ? combine(values) : null;
        });
    }

    public VersionExpression Then(Func<object, object?> next) =>
        new(Key, version => At(version) is { } value ? next(value) : null);

    /// <summary>Orders two values as Python would; null where it would refuse to.</summary>
    public static int? Compare(object left, object right) => (left, right) switch
    {
        (double one, double other) => one.CompareTo(other),
        (string one, string other) => string.CompareOrdinal(one, other),
        (ReleaseVersion one, ReleaseVersion other) => one.CompareTo(other),
        (ReleaseVersion, string) or (string, ReleaseVersion) =>
            Parsed(left) is { } one && Parsed(right) is { } other ? one.CompareTo(other) : null,
        (object[] one, object[] other) =>
            one.Zip(other, Compare).FirstOrDefault(order => order != 0, one.Length - other.Length),
        _ => null,
    };

    public static ReleaseVersion? Parsed(object value) =>
        value as ReleaseVersion ?? (ReleaseVersion.TryParse(value as string, out var version) ? version : null);

    public static object? Number(object value) => value switch
    {
        double => value,
        string text when double.TryParse(text, CultureInfo.InvariantCulture, out var number) => number,
        _ => null,
    };

    public static object[] Numbers(ReleaseVersion version, int count) =>
        [.. Enumerable.Range(0, count).Select(index => (object)(double)version.Number(index))];
}
