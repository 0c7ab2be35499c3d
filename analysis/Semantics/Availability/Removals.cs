using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds the uses that are present at the floor and absent in the newest allowed release.</summary>
internal static class Removals
{
    public static IEnumerable<Removal> In(CheckedFile file) =>
        ApiUses.Faults(file, apiUse => Of(apiUse, file), removal => removal.Symbol);

    private static Removal? Of(ApiUse apiUse, CheckedFile file)
    {
        // An override of a method that has gone is never called, and breaks nothing.
        if (apiUse is MarkedOverride)
        {
            return null;
        }

        var place = apiUse.Use.FlowContext;
        if (file.Guards.ReachOf(place) is not { } bounds || Find(bounds.Newest) is not { IsAbsent: true } gone)
        {
            return null;
        }

        // A guard may start after the release that dropped it.
        var floor = Find(bounds.Floor).IsPresent ? bounds.Floor : file.Environments.Floor;
        var had = Find(floor);
        if (!had.IsPresent || had.IsInProject || !apiUse.Confirm(gone, had, file.In(bounds.Newest)).IsAbsent)
        {
            return null;
        }

        foreach (var source in gone.Searched)
        {
            if (HistoryFromFloor(source, floor) is not { } history
                || ReleaseHistory.Of(source, bounds.Newest)?.Now is not { } newest
                || history.Departure(Find, newest) is not { } departure)
            {
                continue;
            }

            var assumption = new VersionAssumption(source.Key!, newest, apiUse.Name);
            if (!file.Guards.Exposes(apiUse.Use, apiUse.Failure, bounds.Newest, assumption))
            {
                return null;
            }

            var symbol = apiUse.Describe(file.In(floor), had);
            return new Removal(apiUse.Use, symbol, source, floor, history.Now, departure.Version)
            {
                Mismatch = gone.Mismatch,
                ShownName = file.Imports.NameToShow(symbol, floor),
            };
        }

        return null;

        Lookup Find(PythonEnvironment environment) => apiUse.Find(file.In(environment));
    }

    /// <summary>The history of a distribution, or of Python, as its floor sees it.</summary>
    private static ReleaseHistory? HistoryFromFloor(ModuleSource newest, PythonEnvironment floor)
    {
        // With no declared Python floor, nothing in Python is removed.
        if (newest.IsPython && floor.Environments.Project.Python is null)
        {
            return null;
        }

        var oldest = newest.Dependency is { } dependency ? floor.SourceOf(dependency) : newest;
        return oldest is null ? null : ReleaseHistory.Of(oldest, floor);
    }
}
