using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports what the floor has and the newest allowed release, which installers pick, lacks.</summary>
internal static class Removed
{
    public static readonly Rule Rule =
        new("removed", Severity.Warning, "An API that the floor has and the newest allowed release lacks");

    public static IEnumerable<Finding> Check(RuleContext context) =>
        ApiUses.Unmet(context.File, need => Check(need, context.File), finding => finding.Symbol);

    private static Finding? Check(ApiUse need, CheckedFile file)
    {
        // An override of a method that has gone is never called, and breaks nothing.
        if (need.Use is FunctionUse)
        {
            return null;
        }

        if (file.Guards.ReachOf(need.Use.FlowContext) is not { } reach || Find(reach.Newest) is not { IsAbsent: true } gone)
        {
            return null;
        }

        // A guard may start after the release that dropped it.
        var floor = Find(reach.Floor).IsPresent ? reach.Floor : file.Environments.Floor;
        var had = Find(floor);
        if (!had.IsPresent || !Evidence.Differs(gone, had, need, file, file.In(reach.Newest)))
        {
            return null;
        }

        foreach (var newest in gone.Searched)
        {
            if (TimelineOf(newest, floor) is not { } history
                || ReleaseHistory.Of(newest, reach.Newest)?.Now is not { } last
                || history.Departure(Find, last) is not { } departure)
            {
                continue;
            }

            var scenario = new VersionAssumption(newest.Key!, last, need.Name);
            return file.Guards.Exposes(need.Use.FlowContext, need.Failure, reach.Newest, scenario)
                ? Report(need.Use, need.Describe(file.In(floor), had), newest, floor, history, departure)
                : null;
        }

        return null;

        Lookup Find(PythonEnvironment environment) => need.Find(file.In(environment));
    }

    /// <summary>The history of the distribution that a shelf holds, from its floor.</summary>
    private static ReleaseHistory? TimelineOf(ModuleSource newest, PythonEnvironment floor)
    {
        // With no declared Python floor, nothing in Python is removed.
        if (newest.IsPython && floor.Environments.Project.Python is null)
        {
            return null;
        }

        var oldest = newest.Dependency is { } dependency ? floor.ShelfOf(dependency) : newest;
        return oldest is null ? null : ReleaseHistory.Of(oldest, floor);
    }

    private static Finding Report(Use use, string symbol, ModuleSource source, PythonEnvironment floor, ReleaseHistory history, ReleaseSnapshot departure)
    {
        var release = $"{Wording.Distribution(history.Name)} {departure.Version}";
        var headline = $"{Wording.Api(symbol)} is gone in {release}, which this project allows.";
        var cap = source.IsPython ? "" : $", or cap it with {Quote.Code($"{history.Name}<{departure.Version}")}";
        return Rule.At(use, symbol, headline, $"Replace or guard the {Wording.Noun(use)}{cap}.") with
        {
            Distribution = history.Name,
            Floor = history.Now.Text,
            Origin = source.Dependency is { } dependency
                ? floor.RangeOf(dependency).Origin
                : floor.Environments.Project.PythonOrigin,
        };
    }
}
