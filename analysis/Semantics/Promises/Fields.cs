using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Classes whose annotated names are fields, which a constructor that nobody spells assigns.</summary>
internal static class Fields
{
    /// <summary>
    /// True for a dataclass, and wherever a decorator, a metaclass or a base may make one of the class.
    /// </summary>
    public static bool MayHave(ClassValue type) => Constructors.HasFields(type)
        || type.Order.Contains(null)
        || !DynamicMembers.KeepsConstructor(type)
        || type.Metaclasses.Any(metaclass => metaclass?.Module.Shelf.IsPython != true)
        || type.Lineage.Skip(1).Any(ancestor => Transforms(ancestor) || ancestor.Twins.Any(Transforms));

    public static bool AreFrozen(ClassValue type) => type.HasBase("typing.NamedTuple")
        || type.Declaration.Decorators.Any(decorator => decorator is CallTerm call
            ? call.Argument(-1, "frozen") == Term.True || Spelling.Last(call.Callee) == "frozen"
            : Spelling.Last(decorator) == "frozen");

    private static bool Transforms(ClassValue type) => type.Declaration.Decorators.Any(
        decorator => decorator is CallTerm call
            && Markers.FormOf(call.Callee, type.Module.Frame) == "dataclass_transform");
}
