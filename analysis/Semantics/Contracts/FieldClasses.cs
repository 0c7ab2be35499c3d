using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Classes whose annotated names are fields, which a constructor that nobody spells assigns.</summary>
internal static class FieldClasses
{
    /// <summary>
    /// True for a dataclass, and wherever a decorator, a metaclass or a base may make one of the class.
    /// </summary>
    public static bool MayHave(ClassValue type) => Constructors.HasFields(type)
        || type.Mro.Contains(null)
        || !DynamicMembers.KeepsConstructor(type)
        || type.Metaclasses.Any(metaclass => metaclass?.Module.Source.IsPython != true)
        || type.Lineage.Skip(1).Any(ancestor => Transforms(ancestor) || ancestor.StubDeclarations.Any(Transforms));

    public static bool AreFrozen(ClassValue type) => type.HasBase("typing.NamedTuple")
        || type.Declaration.Decorators.Any(decorator => decorator is CallTerm call
            ? call.Argument(-1, "frozen") == Term.True || SyntacticNames.Last(call.Callee) == "frozen"
            : SyntacticNames.Last(decorator) == "frozen");

    private static bool Transforms(ClassValue type) => type.Declaration.Decorators.Any(
        decorator => decorator is CallTerm call
            && Markers.FormOf(call.Callee, type.Module.Context) == "dataclass_transform");
}
