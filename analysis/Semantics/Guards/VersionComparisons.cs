using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Reads a comparison of a version by carrying it out for each release, so any spelling is exact.</summary>
internal static class VersionComparisons
{
    private static readonly ReleaseVersion Sample = ReleaseVersion.Parse("1.2.3");

    /// <summary>Null when the test is no comparison of a version, or one that cannot be worked out.</summary>
    public static Condition? Read(TermInContext test, bool holds) => Outcome(test) is { Key: { } key } outcome
        ? new VersionTest(key, version => Variants(key, version).Any(variant => outcome.At(variant) as bool? == holds))
        : null;

    /// <summary>The test of <c>importorskip(module, minversion=...)</c>.</summary>
    public static Condition AtLeast(string module, TermInContext least, Func<string, Condition> trust)
    {
        if (least.Context.Environment.Importer.Import(module.Split('.')[0]).Module?.Source.Key is not { } key)
        {
            return Condition.Always;
        }

        return VersionExpressionEvaluator.Read(least)?.Then(VersionExpression.Parsed).At(Sample) is ReleaseVersion bound
            ? new VersionTest(key, version => version >= bound)
            : trust(key);
    }

    private static VersionExpression? Outcome(TermInContext test)
    {
        var outcome = test.Term switch
        {
            OperationTerm { Operator: "<" or "<=" or ">" or ">=" or "==" or "!=" or "in" or "not in" } comparison =>
                Compared(comparison, test.Context),
            CallTerm { Callee: MemberTerm { Name: "startswith" or "contains" } } => VersionExpressionEvaluator.Read(test),
            _ => null,
        };
        return outcome?.At(Sample) is bool ? outcome : null;
    }

    private static VersionExpression? Compared(OperationTerm comparison, EvaluationContext context)
    {
        if (comparison.Operands is not [var left, var right] || VersionExpressionEvaluator.Read(new(left, context)) is not { } first)
        {
            return null;
        }

        var second = VersionExpressionEvaluator.Read(new(right, context));
        return VersionExpression.Combine([first, second], values => Compare(comparison.Operator, values[0], values[1]));
    }

    /// <summary>A version of Python stands for all its patch releases.</summary>
    private static IEnumerable<ReleaseVersion> Variants(string key, ReleaseVersion version) => key == ModuleSource.PythonKey
        ? [ReleaseVersion.Parse($"{version}.0"), ReleaseVersion.Parse($"{version}.99")]
        : [version];

    private static bool? Compare(string comparison, object left, object right) => comparison switch
    {
        "in" => right switch
        {
            object[] several => several.Any(one => VersionExpression.Compare(left, one) == 0),
            SpecifierSet set when VersionExpression.Parsed(left) is { } version => set.Contains(version),
            _ => null,
        },
        "not in" => !Compare("in", left, right),
        _ => VersionExpression.Compare(left, right) is not { } order ? null : comparison switch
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
