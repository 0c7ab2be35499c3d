using System.Text.Json;
using Floorwalker.Analysis.Checking;
using Floorwalker.Cli.Output;
using Floorwalker.Cli.Workspaces;

namespace Floorwalker.Cli.Floors;

/// <summary><c>floors --format json</c>.</summary>
internal static class FloorsJson
{
    public static void Print(FloorsResult result, PathNames names) => Json.Print(json =>
    {
        json.WriteObjects("floors", result.Report.Floors, floor => WriteFloor(json, names.Of(floor)));
        json.WriteUnchecked(result.Report.Unchecked.Select(names.Of));
        if (result.Plan is not { } plan)
        {
            return;
        }

        json.WriteObjects("writes", result.Raises, raise => WriteRaise(json, raise, names));
        json.WriteObjects("stale_locks", plan.StaleLocks, stale =>
        {
            json.WriteString("path", names.Of(stale.Path));
            json.WriteString("command", stale.Command);
        });
        json.WriteString("diff", plan.Diff());
    });

    private static void WriteRaise(Utf8JsonWriter json, FloorRaise raise, PathNames names)
    {
        WriteFloor(json, names.Of(FloorsResult.AsRow(raise)));
        json.WriteString("requirement", raise.Requirement);
        json.WriteString("refusal", raise.Refusal);
    }

    private static void WriteFloor(Utf8JsonWriter json, NeededFloor floor)
    {
        json.WriteString("distribution", floor.Distribution);
        json.WriteString("declared", floor.Declared);
        json.WriteString("needed", floor.Needed);
        if (floor.Origin is { } origin)
        {
            json.WriteObject("declared_at", () => JsonReport.WriteOrigin(json, origin));
        }

        if (floor.Use is { } use)
        {
            json.WriteObject("use", () => JsonReport.WriteUse(json, use));
        }
    }
}
