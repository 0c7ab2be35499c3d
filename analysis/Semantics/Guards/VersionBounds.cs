using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The two ends of the installations under which some code can run.</summary>
internal sealed record VersionBounds(PythonEnvironment Floor, PythonEnvironment Newest)
{
    /// <summary>Narrows a project's ranges by a condition's version tests. Null when no installation is left.</summary>
    public static VersionBounds? Under(Condition condition, EnvironmentSet environments)
    {
        var pythons = environments.Pythons.Where(
            python => condition.MayHold(new VersionAssumption(ModuleSource.PythonKey, ReleaseHistory.VersionOf(python))));
        if (pythons.IsEmpty)
        {
            return null;
        }

        var (floor, newest) = (new EnvironmentKey(pythons, IsNewest: false), new EnvironmentKey(pythons, IsNewest: true));
        foreach (var key in condition.Compared.Where(key => key != ModuleSource.PythonKey))
        {
            if (environments.Dependencies.Named(key) is not { } dependency
                || dependency.Range(pythons).Allowed is not [_, ..] allowed)
            {
                continue;
            }

            var left = allowed.Where(release => condition.MayHold(new VersionAssumption(key, release.Version))).ToList();
            if (left.Count == 0)
            {
                return null;
            }

            if (left[0] != allowed[0])
            {
                // Code for Django 5 runs only on the Pythons that Django 5 does.
                var supported = pythons.Intersect(Packaging.PythonVersions.Of(left[0].RequiresPython));
                floor = floor.With(dependency, left[0]);
                if (!supported.IsEmpty && supported.Lowest >= floor.Python)
                {
                    floor = floor with { Python = supported.Lowest };
                }
            }

            newest = left[^1] == allowed[^1] ? newest : newest.With(dependency, left[^1]);
        }

        return new VersionBounds(environments[floor], environments[newest]);
    }
}
