using Floorwalker.Analysis.Checking;

namespace Floorwalker.Cli.Floors;

internal enum FloorsAction
{
    Show,
    Diff,
    Write,
}

/// <summary>The floors as they were found, and the plan that raises them.</summary>
/// <param name="Plan">Null when they are only shown.</param>
internal sealed record FloorsResult(FloorsAction Action, FloorReport Report, RaisePlan? Plan)
{
    /// <summary>The raises that concern a manifest. A floor that none declares is only mentioned.</summary>
    public IReadOnlyList<FloorRaise> Raises { get; } =
        Plan?.Raises.Where(raise => raise.Place is not null).ToList() ?? [];

    public static NeededFloor AsRow(FloorRaise raise) =>
        new(raise.Distribution, raise.Declared, raise.Needed, raise.Place, raise.Use);
}
