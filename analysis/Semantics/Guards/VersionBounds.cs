using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The oldest and the newest installation under which some code can run.</summary>
internal sealed record VersionBounds(PythonEnvironment Floor, PythonEnvironment Newest)
{
    /// <summary>Narrows a project's ranges by a condition's version tests. Null when no installation is left.</summary>
    public static VersionBounds? Under(Condition condition, EnvironmentSet environments)
    {
        var pythons = environments.Pythons.Where(
            python => Allows(condition, ModuleSource.PythonKey, ReleaseHistory.VersionOf(python)));
        if (pythons.IsEmpty)
        {
            return null;
        }

        var floor = new EnvironmentKey(pythons, IsNewest: false);
        var newest = new EnvironmentKey(pythons, IsNewest: true);
        foreach (var key in condition.Compared.Where(key => key != ModuleSource.PythonKey))
        {
            if (environments.Dependencies.Named(key) is not { } dependency
                || dependency.Range(pythons).Allowed is not [_, ..] allowed)
            {
                continue;
            }

            var passing = allowed.Where(release => Allows(condition, key, release.Version)).ToList();
            if (passing.Count == 0)
            {
                return null;
            }

            if (passing[0] != allowed[0])
            {
                floor = Raise(floor, dependency, passing[0]);
            }

            if (passing[^1] != allowed[^1])
            {
                newest = newest.With(dependency, passing[^1]);
            }
        }

        return new VersionBounds(environments[floor], environments[newest]);
    }

    private static bool Allows(Condition condition, string key, ReleaseVersion version) =>
        condition.MayHold(new VersionAssumption(key, version));

    /// <summary>Raises Python with the dependency: code for Django 5 runs only on the Pythons that it does.</summary>
    private static EnvironmentKey Raise(EnvironmentKey floor, Dependency dependency, Release release)
    {
        var raised = floor.With(dependency, release);
        var supported = floor.Pythons.Intersect(PythonVersions.Of(release.RequiresPython));
        if (supported.IsEmpty || supported.Lowest < floor.Python)
        {
            return raised;
        }

        return raised with { Python = supported.Lowest };
    }
}
