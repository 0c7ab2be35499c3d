using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Recognises classes whose annotated names are fields, which a generated constructor assigns.</summary>
internal static class FieldClasses
{
    /// <summary>
    /// True for a dataclass, and wherever a decorator, a metaclass or a base may make one of the class.
    /// </summary>
    public static bool MayHaveFields(ClassValue type)
    {
        if (Constructors.HasFields(type) || type.HasUnknownBase || !DynamicMembers.KeepsConstructor(type))
        {
            return true;
        }

        if (type.Metaclasses.Any(metaclass => metaclass is not { Module.Source.IsPython: true }))
        {
            return true;
        }

        var ancestors = type.Lineage.Skip(1);
        return ancestors.SelectMany(ancestor => ancestor.StubDeclarations.Prepend(ancestor)).Any(IsDataclassTransform);
    }

    public static bool IsFrozen(ClassValue type) =>
        type.HasBase("typing.NamedTuple") || type.Declaration.Decorators.Any(Freezes);

    /// <summary>Whether a decorator is <c>@frozen</c>, or one such as <c>@dataclass(frozen=True)</c>.</summary>
    private static bool Freezes(Term decorator)
    {
        if (SyntacticNames.Last(Term.Uncalled(decorator)) == "frozen")
        {
            return true;
        }

        return decorator is CallTerm call && call.KeywordArgument("frozen") == Term.True;
    }

    private static bool IsDataclassTransform(ClassValue type)
    {
        var calls = type.Declaration.Decorators.OfType<CallTerm>();
        return calls.Any(call => Markers.FormOf(call.Callee, type.Module.Context) == "dataclass_transform");
    }
}
