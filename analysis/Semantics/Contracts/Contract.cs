using Floorwalker.Analysis.Symbols;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The part of an API that a contract holds for.</summary>
internal enum ContractPart { Whole, Overload, Setter, Deleter, Argument, PositionalArguments }

/// <summary>What an API's author says of it, such as that it is final, and where that is said.</summary>
/// <param name="Module">The module that defines the API, or a stub of it.</param>
/// <param name="Line">Of the API's declaration; 0 in the standard library.</param>
internal sealed record Contract(MarkerKind Kind, Module Module, int Line)
{
    /// <summary>A deprecation's own message.</summary>
    public string? Text { get; init; }

    /// <summary>What to use instead, where a deprecation names that and has no message.</summary>
    public string? Replacement { get; init; }

    public ContractPart Part { get; init; }

    /// <summary>The parameter, when only its argument is deprecated.</summary>
    public string? Parameter { get; init; }

    /// <summary>No marker states it: it is read from what the code does, such as warning or raising.</summary>
    public bool IsByBehaviour { get; init; }

    /// <summary>The entry in the settings that states it, when the source does not.</summary>
    public MarkedSymbol? Setting { get; init; }

    /// <summary>It is a stub's <c>Final[Never]</c>, which shuts a member off altogether.</summary>
    public bool IsSeal { get; init; }

    public static Contract Of(ApiMarker marker, Module module, int line) =>
        new(marker.Kind, module, line) { Text = marker.Text };

    public static Contract Of(MarkedSymbol setting, Module module) =>
        new(Markers.Named(setting.Marker)!.Value, module, 0) { Setting = setting };
}
