using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A use of a name or an attribute, and one declaration that it may mean.</summary>
/// <param name="Promised">On that declaration, then on those that it overrides.</param>
internal sealed record SymbolReference(Use Use, EvaluationContext Context, Symbol Symbol, IReadOnlyList<SymbolContract> Promised)
{
    public Access Access => (Use as MemberUse)?.Access ?? Access.Read;

    /// <summary>A promise of the declaration itself.</summary>
    public Contract? Own(MarkerKind kind) =>
        Promised.Find(kind) is { } found && ReferenceEquals(found.Symbol, Symbol) ? found.Promise : null;
}
