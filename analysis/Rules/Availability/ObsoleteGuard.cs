using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a version test that the floor has overtaken, so that one of its branches can go.</summary>
internal static class ObsoleteGuard
{
    public static readonly Rule Rule =
        new("obsolete-guard", Severity.Warning, "A version test that the floor has settled", OnByDefault: false);

    private static readonly ReleaseVersion FarFuture = ReleaseVersion.Parse("9999");

    public static IEnumerable<Finding> Check(RuleContext context) =>
        context.File.Uses.Select(use => Check(use, context.File)).OfType<Finding>();

    private static Finding? Check(Use use, CheckedFile file)
    {
        if (TestIn(use) is not { } term)
        {
            return null;
        }

        var test = new TermInContext(term, file.In(file.Environments.Floor));
        if (VersionComparisons.Read(test, holds: true) is not { } passes)
        {
            return null;
        }

        var key = passes.Compared.First();
        if (SupportedVersionsOf(key, file.Environments) is not { } supported)
        {
            return null;
        }

        // A test for a release that is yet to come, or that a cap shuts out, was not settled by the floor.
        var assumptions = supported.Versions
            .Append(FarFuture)
            .Select(version => new VersionAssumption(key, version))
            .ToList();
        var fails = VersionComparisons.Read(test, holds: false)!;
        var canPass = assumptions.Exists(passes.MayHold);
        var canFail = assumptions.Exists(fails.MayHold);
        return canPass == canFail ? null : Report(use, supported, isAlwaysTrue: canPass);
    }

    private static Finding Report(Use use, SupportedVersions supported, bool isAlwaysTrue)
    {
        var floor = supported.Versions[0];
        var outcome = isAlwaysTrue ? "true" : "false";
        var distribution = Wording.Distribution(supported.Name);
        var headline = $"This test is always {outcome}, since {distribution} is at least {floor}.";
        return Rule.At(use, supported.Name, headline, "Remove the test, and the code for older releases.") with
        {
            Distribution = supported.Name,
            Floor = floor.Text,
            Origin = supported.Origin,
        };
    }

    private static Term? TestIn(Use use) => use switch
    {
        OperatorUse comparison => comparison.Operation,
        CallUse call => call.Call,
        _ => null,
    };

    /// <summary>Null when the project declares no floor for the distribution.</summary>
    private static SupportedVersions? SupportedVersionsOf(string key, EnvironmentSet environments) =>
        key == ModuleSource.PythonKey ? OfPython(environments.Project) : OfDependency(key, environments);

    private static SupportedVersions? OfPython(Project project)
    {
        if (project.Python is not { } pythons)
        {
            return null;
        }

        var versions = PythonVersions.All.Members
            .Where(python => python >= pythons.Lowest)
            .Select(ReleaseHistory.VersionOf);
        return new SupportedVersions(ModuleSource.PythonKey, project.PythonOrigin, [.. versions]);
    }

    private static SupportedVersions? OfDependency(string key, EnvironmentSet environments)
    {
        if (environments.Dependencies.Named(key) is not { } dependency)
        {
            return null;
        }

        var range = dependency.Range(environments.Pythons);
        if (range.Bound is not { } bound)
        {
            return null;
        }

        var later = dependency.Releases
            .Select(release => release.Version)
            .Where(version => version > bound);
        return new SupportedVersions(dependency.Name, range.Origin, [bound, .. later]);
    }

    /// <param name="Versions">The floor and every version after it.</param>
    private sealed record SupportedVersions(string Name, Origin? Origin, List<ReleaseVersion> Versions);
}
