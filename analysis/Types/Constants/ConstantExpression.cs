using System.Collections.Immutable;
using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// A value that depends on nothing but one distribution's version, as <c>django.VERSION[:2] &lt; (4, 2)</c> does.
/// </summary>
/// <param name="Key">The distribution; null when the value is the same for every version.</param>
/// <param name="At">Gives the value under one version; null where Python would raise.</param>
internal sealed record ConstantExpression(string? Key, Func<ReleaseVersion, Constant?> At)
{
    private static readonly ReleaseVersion SampleVersion = ReleaseVersion.Parse("1.2.3");

    /// <summary>Its value under an ordinary version, which shows whether it can be worked out at all.</summary>
    public Constant? Sample => At(SampleVersion);

    public static ConstantExpression? Of(Constant? value) => value is null ? null : new(Key: null, _ => value);

    /// <summary>Joins expressions. Null when one is unknown, or when they depend on two distributions.</summary>
    public static ConstantExpression? Combine(
        IReadOnlyList<ConstantExpression?> parts, Func<ImmutableArray<Constant>, Constant?> combine)
    {
        var known = parts.OfType<ConstantExpression>().ToList();
        var keys = known.Select(part => part.Key).OfType<string>().Distinct().ToList();
        if (known.Count < parts.Count || keys.Count > 1)
        {
            return null;
        }

        return new ConstantExpression(keys.FirstOrDefault(), version =>
        {
            var values = known.Select(part => part.At(version)).OfType<Constant>().ToImmutableArray();
            return values.Length == known.Count ? combine(values) : null;
        });
    }

    /// <summary>Applies one more operation to the value.</summary>
    public ConstantExpression Then(Func<Constant, Constant?> operation) =>
        new(Key, version => At(version) is { } value ? operation(value) : null);
}
