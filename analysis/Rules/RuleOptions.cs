namespace Floorwalker.Analysis.Rules;

/// <summary>How far from its class an <c>_underscore</c> member may be used.</summary>
public enum ProtectedScope { Package, Module, Class }

/// <summary>A symbol that the settings mark, though its source does not.</summary>
/// <param name="Marker"><c>final</c>, <c>internal</c>, <c>protected</c> or <c>deprecated</c>.</param>
/// <param name="Instead">What to use in its place.</param>
public sealed record MarkedSymbol(string Symbol, string Marker, string? Instead);

/// <summary>The settings that change what a rule reports.</summary>
public sealed record RuleOptions
{
    public ProtectedScope ProtectedScope { get; init; }

    /// <summary>Groups of top-level packages that may use each other's internals.</summary>
    public IReadOnlyList<IReadOnlyList<string>> Friends { get; init; } = [];

    /// <summary>From a decorator's dotted name to the marker that it stands for, such as <c>internal</c>.</summary>
    public IReadOnlyDictionary<string, string> MarkerDecorators { get; init; } = new Dictionary<string, string>();

    public IReadOnlyList<MarkedSymbol> MarkedSymbols { get; init; } = [];
}
