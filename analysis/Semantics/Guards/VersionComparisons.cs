using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Reads a comparison of a version by carrying it out for each release, so any spelling is exact.</summary>
internal static class VersionComparisons
{
    private static readonly ReleaseVersion Sample = ReleaseVersion.Parse("1.2.3");

    /// <summary>Null when the test is no comparison of a version, or one that cannot be worked out.</summary>
    public static Condition? Read(Placed test, bool holds) => Outcome(test) is { Key: { } key } outcome
        ? new VersionTest(key, version => Variants(key, version).Any(variant => outcome.At(variant) as bool? == holds))
        : null;

    /// <summary>The test of <c>importorskip(module, minversion=...)</c>.</summary>
    public static Condition AtLeast(string module, Placed least, Func<string, Condition> trust)
    {
        if (least.Frame.World.Importer.Import(module.Split('.')[0]).Module?.Shelf.Key is not { } key)
        {
            return Condition.Always;
        }

        return Quantities.Read(least)?.Then(Quantity.Parsed).At(Sample) is ReleaseVersion bound
            ? new VersionTest(key, version => version >= bound)
            : trust(key);
    }

    private static Quantity? Outcome(Placed test)
    {
        var outcome = test.Term switch
        {
            OperationTerm { Operator: "<" or "<=" or ">" or ">=" or "==" or "!=" or "in" or "not in" } comparison =>
                Compared(comparison, test.Frame),
            CallTerm { Callee: MemberTerm { Name: "startswith" or "contains" } } => Quantities.Read(test),
            _ => null,
        };
        return outcome?.At(Sample) is bool ? outcome : null;
    }

    private static Quantity? Compared(OperationTerm comparison, Frame frame)
    {
        if (comparison.Operands is not [var left, var right] || Quantities.Read(new(left, frame)) is not { } first)
        {
            return null;
        }

        var second = Quantities.Read(new(right, frame));
        return Quantity.Combine([first, second], values => Compare(comparison.Operator, values[0], values[1]));
    }

    /// <summary>A version of Python stands for all its patch releases.</summary>
    private static IEnumerable<ReleaseVersion> Variants(string key, ReleaseVersion version) => key == Shelf.PythonKey
        ? [ReleaseVersion.Parse($"{version}.0"), ReleaseVersion.Parse($"{version}.99")]
        : [version];

    private static bool? Compare(string comparison, object left, object right) => comparison switch
    {
        "in" => right switch
        {
            object[] several => several.Any(one => Quantity.Compare(left, one) == 0),
            SpecifierSet set when Quantity.Parsed(left) is { } version => set.Contains(version),
            _ => null,
        },
        "not in" => !Compare("in", left, right),
        _ => Quantity.Compare(left, right) is not { } order ? null : comparison switch
        {
            "<" => order < 0,
            "<=" => order <= 0,
            ">" => order > 0,
            ">=" => order >= 0,
            "==" => order == 0,
            _ => order != 0,
        },
    };
}
