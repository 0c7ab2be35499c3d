using System.Text;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Cli.Output;
using Floorwalker.Cli.Terminal;
using Floorwalker.Cli.Workspaces;

namespace Floorwalker.Cli.Floors;

/// <summary>Prints the floors as they were found, and what <c>--write</c> did or would do.</summary>
internal sealed class FloorsText(FloorsResult result, PathNames names)
{
    private IReadOnlyList<NeededFloor> Floors => result.Report.Floors;

    public void Print()
    {
        if (result is { Action: FloorsAction.Diff, Plan: { } plan })
        {
            // Only the patch goes to the standard output, so that it can be piped into `git apply`.
            PrintPatch(plan.Diff());
            var stream = TerminalWriter.Open(Console.OpenStandardError());
            using var errors = new TerminalWriter(stream, width: null, isColoured: false);
            WriteOutcome(errors);
            return;
        }

        using var writer = TerminalWriter.OnStandardOutput();
        TextTable.Write(writer, ["Dependency", "Declared", "Needed", "Needed by"], Floors.Select(Row));
        writer.Line();
        WriteOutcome(writer);
    }

    private static void PrintPatch(string patch)
    {
        var shown = Console.IsOutputRedirected ? patch : string.Concat(patch.Select(Harmless));
        using var output = Console.OpenStandardOutput();
        output.Write(Encoding.UTF8.GetBytes(shown));
    }

    /// <summary>Keeps a manifest's escape sequences from a terminal.</summary>
    private static char Harmless(char character) =>
        char.IsControl(character) && character is not ('\n' or '\t') ? ' ' : character;

    private StyledText[] Row(NeededFloor found)
    {
        var floor = names.Of(found);
        var declared = floor.Declared ?? "none";
        if (floor.Use is not { } use)
        {
            return [Label(floor), declared, "", ""];
        }

        var needed = new StyledText(floor.Needed!, TextStyle.Error);
        return [Label(floor), declared, needed, $"{ReportText.Place(use)} {Quote.Code(use.Symbol)}"];
    }

    /// <summary>A name that is declared more than once is told apart by its place.</summary>
    private string Label(NeededFloor floor)
    {
        var isRepeated = Floors.Count(other => other.Distribution == floor.Distribution) > 1;
        if (isRepeated && floor.Origin is { } origin)
        {
            return $"{floor.Distribution} ({origin.Path}:{origin.Line})";
        }

        return floor.Distribution;
    }

    private void WriteOutcome(TerminalWriter writer)
    {
        new TextReport(writer).Write(result.Report.Unchecked.Select(names.Of));
        foreach (var floor in Floors.Where(floor => floor is { Use: not null, Origin: null }))
        {
            var lack = floor.Declared is { } given
                ? $"The command line gives {floor.Distribution} {given}"
                : $"No manifest declares a floor for {floor.Distribution}";
            writer.Wrap(0, $"{lack}; the code needs {floor.Needed}.");
        }

        foreach (var raise in result.Raises)
        {
            writer.Wrap(2, Describe(raise));
        }

        foreach (var stale in result.Plan?.StaleLocks ?? [])
        {
            var path = Quote.Plain(names.Of(stale.Path));
            writer.Wrap(2, TerminalWriter.Prose($"Then {path} needs refreshing, as with {Quote.Code(stale.Command)}."));
        }

        WriteCount(writer);
    }

    private void WriteCount(TerminalWriter writer)
    {
        var low = Floors.Count(floor => floor is { Use: not null, Origin: not null });
        if (!Floors.Any(floor => floor.Use is not null))
        {
            writer.Wrap(0, new StyledText("No declared floor is too low.", TextStyle.Good));
        }
        else if (low > 0 && result.Action == FloorsAction.Show)
        {
            var count = low == 1 ? "1 floor is" : $"{low} floors are";
            writer.Wrap(0, TerminalWriter.Prose($"{count} too low. `--diff` shows the edit, and `--write` makes it."));
        }
    }

    private StyledText[] Describe(FloorRaise raise)
    {
        var origin = names.Of(FloorsResult.AsRow(raise).Origin)!;
        var what = $" {raise.Distribution} to {raise.Needed} in {origin.Path}:{origin.Line}";
        if (raise.Refusal is not { } refusal)
        {
            var verb = result.Action == FloorsAction.Write ? "Raised" : "Would raise";
            return [new(verb, TextStyle.Good), $"{what}."];
        }

        var toPaste = raise.Requirement is { } requirement ? $" The code needs {Quote.Code(requirement)}." : "";
        return [new("Could not raise", TextStyle.Error), $"{what}: {Quote.Plain(refusal)}.{toPaste}"];
    }
}
