using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A use of a name or an attribute, and one declaration that it may mean.</summary>
/// <param name="Contracts">On that declaration, then on those that it overrides.</param>
internal sealed record SymbolReference(
    Use Use, EvaluationContext Context, Symbol Symbol, IReadOnlyList<SymbolContract> Contracts)
{
    public Access Access => (Use as MemberUse)?.Access ?? Access.Read;

    /// <summary>The classes of a member's receiver, nearest first.</summary>
    public IReadOnlyList<ClassValue> Lineage => Symbol.Receiver?.ReceiverClass?.Lineage ?? [];

    /// <summary>The declaration, then each of its name among the receiver's classes.</summary>
    public IReadOnlyList<Symbol> Declarations => field ??= [Symbol, .. Ancestry.Declarations(Lineage, Symbol.Name)];

    /// <summary>A contract on the declaration itself, and not on one that it overrides.</summary>
    public Contract? OwnContract(MarkerKind kind) =>
        Contracts.Find(kind) is { } found && ReferenceEquals(found.Symbol, Symbol) ? found.Contract : null;

    /// <summary>Whether the use stands in the class that declares the member, or in what may be a subclass.</summary>
    public bool IsInsideOwnerOrSubclass()
    {
        if (Symbol.Owner is null)
        {
            return false;
        }

        var enclosing = Use.FlowContext.Scope.Outwards().Select(scope => scope.Class);
        foreach (var type in enclosing.OfType<ClassDeclaration>().Select(Context.Module.ClassOf))
        {
            // A class with a base that does not resolve may be a subclass.
            if (type.HasUnknownBase || Declarations.Any(declared => Inherits(type, declared)))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Inherits(ClassValue type, Symbol member) =>
        type.Lineage.Any(ancestor => ancestor == member.Owner || ancestor.StubDeclarations.Contains(member.Owner));
}
