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

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        var evaluation = context.File.In(context.File.Environments.Floor);
        foreach (var use in context.File.Uses)
        {
            if (TestIn(use) is { } test && Check(use, new TermInContext(test, evaluation), context.File.Environments) is { } finding)
            {
                yield return finding;
            }
        }
    }

    private static Term? TestIn(Use use) => use switch
    {
        OperatorUse comparison => comparison.Operation,
        CallUse call => call.Call,
        _ => null,
    };

    private static Finding? Check(Use use, TermInContext test, EnvironmentSet environments)
    {
        if (VersionComparisons.Read(test, holds: true) is not { } passes)
        {
            return null;
        }

        var key = passes.Compared.First();
        var declared = key == ModuleSource.PythonKey ? OfPython(environments.Project) : OfDependency(key, environments);
        if (declared is not (var name, var origin, var versions))
        {
            return null;
        }

        // A test for a release that is yet to come, or that a cap shuts out, was not settled by the floor.
        var scenarios = ScenariosOf(key, versions.Append(FarFuture));
        var canPass = scenarios.Exists(passes.MayHold);
        var canFail = scenarios.Exists(VersionComparisons.Read(test, holds: false)!.MayHold);
        if (canPass == canFail)
        {
            return null;
        }

        var outcome = canPass ? "true" : "false";
        var headline = $"This test is always {outcome}, since {Wording.Distribution(name)} is at least {versions[0]}.";
        return Rule.At(use, name, headline, "Remove the test, and the code for older releases.") with
        {
            Distribution = name,
            Floor = versions[0].Text,
            Origin = origin,
        };
    }

    private static List<VersionAssumption> ScenariosOf(string key, IEnumerable<ReleaseVersion> versions) =>
        [.. versions.Select(version => new VersionAssumption(key, version))];

    private static Declared? OfPython(Project project)
    {
        if (project.Python is not { } pythons)
        {
            return null;
        }

        var versions = PythonVersions.All.Members.Where(python => python >= pythons.Lowest).Select(ReleaseHistory.VersionOf);
        return new Declared(ModuleSource.PythonKey, project.PythonOrigin, [.. versions]);
    }

    private static Declared? OfDependency(string key, EnvironmentSet environments)
    {
        if (environments.Dependencies.Named(key) is not { } dependency
            || dependency.Range(environments.Pythons) is not { Bound: { } bound } range)
        {
            return null;
        }

        var later = dependency.Releases.Select(release => release.Version).Where(version => version > bound);
        return new Declared(dependency.Name, range.Origin, [bound, .. later]);
    }

    /// <param name="Versions">The floor and every version after it.</param>
    private readonly record struct Declared(string Name, Origin? Origin, List<ReleaseVersion> Versions);
}
