using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A contract, with the declaration that carries it.</summary>
internal sealed record SymbolContract(Symbol Symbol, Contract Contract);
