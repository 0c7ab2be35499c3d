using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A promise on one declaration of a member.</summary>
internal sealed record SymbolContract(Symbol Symbol, Contract Promise);
