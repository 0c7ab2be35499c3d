using System.Text.Json;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Cli.Output;
using Floorwalker.Cli.Terminal;
using Floorwalker.Cli.Workspaces;

namespace Floorwalker.Cli.Floors;

/// <summary>Prints the floors as they were found, and what <c>--write</c> then did.</summary>
/// <param name="raises">Null without <c>--write</c>.</param>
internal sealed class FloorsOutput(FloorReport report, IReadOnlyList<FloorRaise>? raises)
{
    private const string None = "none";

    public void PrintJson(PathNames names) => Json.Print(json =>
    {
        json.WriteObjects("floors", report.Floors, floor => Write(json, names.Of(floor)));
        json.WriteUnchecked(report.Unchecked.Select(names.Of));
        if (raises is not null)
        {
            json.WriteObjects("writes", raises, raise =>
            {
                Write(json, names.Of(raise.Floor));
                json.WriteString("refusal", raise.Refusal);
            });
        }
    });

    public void PrintText(PathNames names)
    {
        using var writer = TerminalWriter.OnStandardOutput();
        TextTable.Write(writer, ["Dependency", "Declared", "Needed", "Needed by"], Rows(names));
        writer.Line();
        new TextReport(writer).Write(report.Unchecked.Select(names.Of));
        foreach (var floor in report.Floors.Where(floor => floor is { Use: not null, Origin: null }))
        {
            writer.Wrap(0, $"No manifest declares a floor for {floor.Distribution}; the code needs {floor.Needed}.");
        }

        foreach (var raise in raises ?? [])
        {
            writer.Wrap(2, Describe(names.Of(raise.Floor), raise.Refusal));
        }

        var low = report.Floors.Count(floor => floor is { Use: not null, Origin: not null });
        if (low == 0)
        {
            writer.Wrap(0, new StyledText("No declared floor is too low.", TextStyle.Good));
        }
        else if (raises is null)
        {
            writer.Wrap(0, TerminalWriter.Prose(low == 1
                ? "1 floor is too low; `--write` raises it."
                : $"{low} floors are too low; `--write` raises them."));
        }
    }

    private static StyledText[] Describe(NeededFloor floor, string? refusal)
    {
        var what = $" {floor.Distribution} to {floor.Needed} in {floor.Origin!.Path}:{floor.Origin.Line}";
        return refusal is null
            ? [new("Raised", TextStyle.Good), $"{what}."]
            : [new("Could not raise", TextStyle.Error), $"{what}: {refusal}."];
    }

    private static void Write(Utf8JsonWriter json, NeededFloor floor)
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

    private IEnumerable<StyledText[]> Rows(PathNames names)
    {
        // A name that is declared more than once, under markers or in several projects, is told apart by its place.
        var byName = report.Floors.ToLookup(floor => floor.Distribution);
        return report.Floors.Select(names.Of).Select(StyledText[] (floor) =>
        [
            byName[floor.Distribution].Count() > 1 && floor.Origin is { } origin
                ? $"{floor.Distribution} ({origin.Path}:{origin.Line})"
                : floor.Distribution,
            floor.Declared ?? None,
            new(floor.Needed ?? None, floor.Use is null ? TextStyle.Plain : TextStyle.Error),
            floor.Use is { } use ? $"{ReportText.Place(use)} {Quote.Code(use.Symbol)}" : "",
        ]);
    }
}
