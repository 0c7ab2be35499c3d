using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports what the floor has and the newest allowed release lacks, which is the one that installers pick.</summary>
internal static class Removed
{
    public static readonly Rule Rule =
        new("removed", Severity.Warning, "An API that the floor has and the newest allowed release lacks");

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        var imported = new HashSet<string>();
        foreach (var need in context.File.Needs)
        {
            // `package.module` is not reported again after `import package.module` was.
            if (Check(need, context.File) is { } finding && (need.Use is ModuleUse || !imported.Contains(finding.Symbol)))
            {
                imported.UnionWith(need.Use is ModuleUse ? [finding.Symbol] : []);
                yield return finding;
            }
        }
    }

    private static Finding? Check(Need need, CheckedFile file)
    {
        // An override of a method that has gone is never called, and breaks nothing.
        if (need.Use is FunctionUse || file.Guards.ReachOf(need.Use.Site) is not { } reach
            || Find(reach.Newest) is not { IsAbsent: true } gone)
        {
            return null;
        }

        // A guard may start after the release that dropped it.
        var floor = Find(reach.Floor).IsPresent ? reach.Floor : file.Universe.Floor;
        if (Find(floor) is not { IsPresent: true } had || !Evidence.Differs(gone, had, need, file, file.In(reach.Newest)))
        {
            return null;
        }

        foreach (var newest in gone.Searched.Where(shelf => !shelf.IsPython || file.Universe.Project.Python is not null))
        {
            var oldest = newest.Dependency is { } dependency ? floor.ShelfOf(dependency) : newest;
            if (oldest is null || Timeline.Of(oldest, floor) is not { } timeline
                || Timeline.Of(newest, reach.Newest)?.Now is not { } last || timeline.Departure(Find, last) is not { } departure)
            {
                continue;
            }

            if (!file.Guards.Exposes(need.Use.Site, need.Failure, reach.Newest, new Scenario(newest.Key!, last, need.Name)))
            {
                return null;
            }

            var symbol = need.Describe(file.In(floor), had);
            var headline = $"{Wording.Api(symbol)} is gone in {Wording.Distribution(timeline.Name)} {departure.Version}, which this project allows.";
            var cap = newest.IsPython ? "" : $", or cap it with {Quote.Code($"{timeline.Name}<{departure.Version}")}";
            return Rule.At(need.Use, symbol, headline, $"Replace or guard the {Wording.Noun(need.Use)}{cap}.") with
            {
                Distribution = timeline.Name,
                Floor = timeline.Now.Text,
                Origin = newest.Dependency is { } declared ? floor.RangeOf(declared).Origin : file.Universe.Project.PythonOrigin,
            };
        }

        return null;

        Lookup Find(World world) => need.Find(file.In(world));
    }
}
