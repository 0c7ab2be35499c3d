using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The release from which a use is deprecated.</summary>
/// <param name="IsOldest">No earlier release can be had, so one of those may have deprecated it too.</param>
internal sealed record FirstDeprecation(ReleaseVersion Version, bool IsOldest)
{
    /// <summary>Bisects the releases before the one that was read. Null for the project's own code.</summary>
    public static FirstDeprecation? Find(Use use, Contract contract, CheckedFile file)
    {
        var module = contract.Module;
        if (ReleaseHistory.Of(module.Source, module.Environment) is not { } history)
        {
            return null;
        }

        var earlier = history.Snapshots.Where(snapshot => snapshot.Version < history.Now).ToList();
        var floor = VersionAtFloor(module, file);
        var start = Math.Max(earlier.FindLastIndex(snapshot => snapshot.Version <= floor), 0);
        var first = FirstOfLastRun(earlier.Count, start, index => IsDeprecatedIn(earlier[index].Environment));
        return new FirstDeprecation(first < earlier.Count ? earlier[first].Version : history.Now, first == 0);

        bool IsDeprecatedIn(PythonEnvironment environment) =>
            Deprecations.At(use, file.In(environment)).Any(found => found.Contract.Parameter == contract.Parameter);
    }

    private static ReleaseVersion? VersionAtFloor(Module module, CheckedFile file)
    {
        var floor = file.Environments.Floor;
        if (module.Source.Dependency is not { } dependency)
        {
            return ReleaseHistory.VersionOf(floor.Key.Python);
        }

        return floor.RangeOf(dependency).Allowed is [var lowest, ..] ? lowest.Version : null;
    }

    /// <summary>
    /// The first of the positions from which a test holds up to the end. The search starts at the floor, which has been
    /// read already, and goes below it in growing steps only when it must.
    /// </summary>
    private static int FirstOfLastRun(int count, int start, Func<int, bool> holds)
    {
        var holding = count;
        var failing = Math.Min(start, count - 1);
        for (var step = 1; failing >= 0 && holds(failing); step *= 2)
        {
            holding = failing;
            failing = failing == 0 ? -1 : Math.Max(failing - step, 0);
        }

        while (holding - failing > 1)
        {
            var middle = (holding + failing) / 2;
            if (holds(middle))
            {
                holding = middle;
            }
            else
            {
                failing = middle;
            }
        }

        return holding;
    }
}
