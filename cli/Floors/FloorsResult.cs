using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Cli.Floors;

internal enum FloorsAction { Show, Diff, Write }

/// <summary>The floors as they were found, and the plan that raises them.</summary>
/// <param name="Plan">Null when they are only shown.</param>
internal sealed record FloorsResult(FloorsAction Action, FloorReport Report, RaisePlan? Plan)
{
    /// <summary>The raises that concern a manifest. A floor that none declares is only mentioned.</summary>
    public IReadOnlyList<FloorRaise> Raises { get; } =
        Plan?.Raises.Where(HasPlace).ToList() ?? [];

    public static NeededFloor AsRow(FloorRaise raise) =>
        new(raise.Distribution, raise.Declared, raise.Needed, PlaceOf(raise), raise.Use);

    /// <summary>The dependency's own declaration, or else that of the one which brings it in.</summary>
    private static Origin? PlaceOf(FloorRaise raise) => raise.Origin ?? raise.Use.Origin;

    private static bool HasPlace(FloorRaise raise) => PlaceOf(raise) is not null;
}
