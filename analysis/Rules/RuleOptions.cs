using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Rules;

/// <summary>How far from its class an <c>_underscore</c> member may be used.</summary>
public enum ProtectedScope { Package, Module, Class }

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
