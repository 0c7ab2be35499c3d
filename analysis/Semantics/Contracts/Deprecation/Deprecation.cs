using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Something deprecated that one use touches.</summary>
/// <param name="Symbol">The API's dotted name, which is the finding's symbol.</param>
internal sealed record Deprecation(string Symbol, Contract Contract)
{
    public static Deprecation Of(SymbolContract found) =>
        new(found.Contract.Setting?.Symbol ?? PublicNames.Of(found.Symbol), found.Contract);
}
