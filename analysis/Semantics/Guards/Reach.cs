using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The two ends of the installations under which some code can run.</summary>
internal sealed record Reach(World Floor, World Newest)
{
    /// <summary>Narrows a project's ranges by a condition's version tests. Null when no installation is left.</summary>
    public static Reach? Under(Condition condition, Universe universe)
    {
        var pythons = universe.Pythons.Where(
            python => condition.MayHold(new Scenario(Shelf.PythonKey, Timeline.VersionOf(python))));
        if (pythons.IsEmpty)
        {
            return null;
        }

        var (floor, newest) = (new Selection(pythons, IsNewest: false), new Selection(pythons, IsNewest: true));
        foreach (var key in condition.Compared.Where(key => key != Shelf.PythonKey))
        {
            if (universe.Dependencies.Named(key) is not { } dependency
                || dependency.Range(pythons).Allowed is not [_, ..] allowed)
            {
                continue;
            }

            var left = allowed.Where(release => condition.MayHold(new Scenario(key, release.Version))).ToList();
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

        return new Reach(universe[floor], universe[newest]);
    }
}
