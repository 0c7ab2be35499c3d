using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A promise on one declaration of a member.</summary>
internal sealed record Promised(Symbol Symbol, Promise Promise);
