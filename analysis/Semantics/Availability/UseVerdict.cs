using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

internal enum UseVerdictKind
{
    /// <summary>The floor has it.</summary>
    Present,

    /// <summary>A version test, a feature test or a handler keeps it from failing at the floor.</summary>
    Guarded,

    /// <summary>The look-up could not tell; <see cref="UseVerdict.Reason"/> says why.</summary>
    Unknown,

    /// <summary>The floor lacks it, and a later release has it.</summary>
    TooNew,

    /// <summary>The floor lacks it, and no later release is known to have it.</summary>
    NeverPresent,
}

/// <summary>What holding one API use to its floor came to.</summary>
/// <param name="Floor">The lowest installation that the use's version tests allow; null when they allow none.</param>
/// <param name="AtFloor">The look-up there; null when a guard made it needless.</param>
internal sealed record UseVerdict(UseVerdictKind Kind, PythonEnvironment? Floor = null, Lookup? AtFloor = null)
{
    /// <summary>Set when the use is too new.</summary>
    public FloorViolation? Violation { get; init; }

    public UnknownReason? Reason => AtFloor?.Reason;
}
