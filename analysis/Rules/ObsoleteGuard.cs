using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a version test that the floor has overtaken, so that one of its branches can go.</summary>
internal static class ObsoleteGuard
{
    public static readonly Rule Rule =
        new("obsolete-guard", Severity.Warning, "A version test that the floor has settled", OnByDefault: false);

    private static readonly ReleaseVersion FarFuture = ReleaseVersion.Parse("9999");

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        var universe = context.File.Universe;
        var frame = context.File.In(universe.Floor);
        var comparisons = context.File.Uses.Select(use => use switch
        {
            OperatorUse comparison => (Use: use, Test: comparison.Operation),
            CallUse call => (Use: use, Test: (Term)call.Call),
            _ => default,
        });
        foreach (var (use, test) in comparisons.Where(pair => pair.Use is not null))
        {
            var placed = new Placed(test, frame);
            if (VersionComparisons.Read(placed, holds: true) is not { Compared: var keys } passes
                || Allowed(keys.First(), universe) is not var (name, origin, versions))
            {
                continue;
            }

            // A test for a release that is yet to come, or that a cap shuts out, was not settled by the floor.
            var scenarios = versions.Append(FarFuture).Select(version => new Scenario(keys.First(), version)).ToList();
            var (canPass, canFail) = (scenarios.Exists(passes.MayHold), scenarios.Exists(VersionComparisons.Read(placed, holds: false)!.MayHold));
            if (canPass != canFail)
            {
                var headline = $"This test is always {(canPass ? "true" : "false")}, since {Wording.Distribution(name)} is at least {versions[0]}.";
                yield return Rule.At(use, name, headline, "Remove the test, and the code for older releases.") with
                {
                    Distribution = name,
                    Floor = versions[0].Text,
                    Origin = origin,
                };
            }
        }
    }

    /// <summary>The floor and every version after it.</summary>
    private static (string Name, Origin? Origin, List<ReleaseVersion> Versions)? Allowed(string key, Universe universe)
    {
        if (key == Shelf.PythonKey)
        {
            return universe.Project.Python is not { } pythons ? null : (key, universe.Project.PythonOrigin,
                [.. PythonVersions.All.Members.Where(python => python >= pythons.Lowest).Select(Timeline.VersionOf)]);
        }

        return universe.Dependencies.Named(key) is { } dependency && dependency.Range(universe.Pythons) is { Bound: { } bound } range
            ? (dependency.Name, range.Origin, [bound, .. dependency.Releases.Select(release => release.Version).Where(version => version > bound)])
            : null;
    }
}
