using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Analysis.Checking;

/// <summary>One lower bound that is too low, and what a <see cref="RaisePlan"/> does about it.</summary>
/// <param name="Distribution">As the project spells it; <c>python</c> for the interpreter.</param>
/// <param name="Origin">The declaration; null when the project has to add one.</param>
/// <param name="Use">The use that needs the most.</param>
public sealed record FloorRaise(string Distribution, string Needed, Origin? Origin, Finding Use)
{
    /// <summary>The lower bound that holds now; null when there is none.</summary>
    public string? Declared { get; init; }

    /// <summary>
    /// The whole requirement to paste, with its extras, caps, exclusions and marker. Null when a cap or a Python is
    /// in the way, since pasting it would do harm.
    /// </summary>
    public string? Requirement { get; init; }

    /// <summary>Why it has to be raised by hand: a clause without a full stop. Null when the plan edits it.</summary>
    public string? Refusal { get; init; }

    /// <summary>The origin's line once the plan's edits are made, without its end. Null with a refusal.</summary>
    public string? EditedLine { get; init; }

    /// <summary>
    /// The line that holds the floor now: the declaration, or that of the dependency which brings it in. Null when no
    /// manifest sets a floor.
    /// </summary>
    public Origin? Place => PlaceOf(Origin, Use);

    internal static Origin? PlaceOf(Origin? declaration, Finding use) =>
        declaration ?? (use.Rule == NoFloor.Rule ? null : use.Origin);

    internal bool IsSupersededBy(FloorRaise later) =>
        later is { Refusal: null, Origin: { } place }
        && later.Distribution == Distribution
        && place.Path == Origin?.Path
        && place.Line == Origin.Line;
}
