namespace Floorwalker.Analysis.Types;

internal enum MismatchKind
{
    /// <summary>A keyword that names no parameter.</summary>
    UnknownKeyword,

    /// <summary>More arguments by position than the callee has room for.</summary>
    TooManyArguments,

    /// <summary>A required parameter that nothing fills.</summary>
    MissingArgument,

    /// <summary>A constant for which the callee always raises.</summary>
    RefusedValue,

    /// <summary>An abstract method that the class to be instantiated does not define.</summary>
    AbstractMethod,

    /// <summary>An argument that the base passes and the override does not take.</summary>
    OverrideLacks,

    /// <summary>An argument that the override requires and the base does not pass.</summary>
    OverrideRequires,
}

/// <summary>Why a call, or an override, does not fit one release.</summary>
/// <param name="Name">The parameter or the method at fault; empty when no single one is.</param>
internal sealed record Mismatch(MismatchKind Kind, string Name)
{
    /// <summary>How many arguments the call gives by position.</summary>
    public int Positional { get; init; }

    /// <summary>The refused constant, as Python would write it.</summary>
    public string Constant { get; init; } = "";
}
