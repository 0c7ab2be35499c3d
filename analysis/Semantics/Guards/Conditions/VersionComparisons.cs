using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Reads a comparison of a version by carrying it out for each release, so any spelling is exact.</summary>
internal static class VersionComparisons
{
    /// <summary>Null when the test is no comparison of a version, or one that cannot be worked out.</summary>
    public static Condition? Read(TermInContext test, bool holds)
    {
        if (!IsComparison(test.Term)
            || ConstantEvaluator.Compile(test, VersionSources.Of) is not { Key: { } key, Sample: BoolConstant } result)
        {
            return null;
        }

        var wanted = new BoolConstant(holds);
        return new VersionTest(key, version => PatchReleases(key, version).Select(result.At).Contains(wanted));
    }

    /// <summary>The test that a distribution has at least some version; null when that is no constant.</summary>
    public static Condition? AtLeast(string key, TermInContext minimum)
    {
        if (ConstantEvaluator.Evaluate(minimum) is not { } value || VersionConstant.From(value) is not { } bound)
        {
            return null;
        }

        return new VersionTest(key, version => version >= bound.Value);
    }

    private static bool IsComparison(Term test) => test switch
    {
        OperationTerm operation => ConstantOperators.IsComparison(operation.Operator),
        CallTerm { Callee: MemberTerm method } => method.Name is "startswith" or "contains",
        _ => false,
    };

    /// <summary>A version of Python stands for all its patch releases, so both ends are tried.</summary>
    private static IEnumerable<ReleaseVersion> PatchReleases(string key, ReleaseVersion version)
    {
        if (key != ModuleSource.PythonKey)
        {
            return [version];
        }

        return [ReleaseVersion.Parse($"{version}.0"), ReleaseVersion.Parse($"{version}.99")];
    }
}
