using Floorwalker.Analysis.Symbols;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A mark that something carries, and where it was made.</summary>
/// <param name="Module">The module that defines what is marked, or a stub of it.</param>
/// <param name="Line">Of the marked declaration; 0 in the standard library.</param>
internal sealed record Contract(MarkerKind Kind, Module Module, int Line)
{
    /// <summary>A deprecation's own message.</summary>
    public string? Text { get; init; }

    /// <summary>
    /// When it holds for one part of a function only: <c>overload</c>, <c>setter</c> or <c>deleter</c>.
    /// </summary>
    public string? Part { get; init; }

    /// <summary>The entry in the settings that makes it, when the source does not.</summary>
    public MarkedSymbol? Setting { get; init; }

    /// <summary>It is a stub's <c>Final[Never]</c>, which shuts a member off altogether.</summary>
    public bool IsSeal { get; init; }

    public static Contract Of(ApiMarker mark, Module module, int line) => new(mark.Kind, module, line) { Text = mark.Text };

    public static Contract Of(MarkedSymbol setting, Module module) =>
        new(Markers.Named(setting.Marker)!.Value, module, 0) { Setting = setting };
}
