using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The classes that no marker calls final, and that Python refuses to subclass all the same.</summary>
internal static class EnforcedFinals
{
    public static Contract? On(ClassValue type)
    {
        if (!RefusesSubclasses(type) && !IsEnumWithMembers(type))
        {
            return null;
        }

        return new Contract(MarkerKind.Final, type.Module, type.Declaration.Line) { IsByBehaviour = true };
    }

    /// <summary>Whether a class says <c>def __init_subclass__(cls): raise TypeError(...)</c>.</summary>
    private static bool RefusesSubclasses(ClassValue type) =>
        type.Declaration.Members.GetValueOrDefault("__init_subclass__") is { } hook
        && Ancestry.AtRunTime(hook.Value) is FunctionTerm definition
        && FunctionEffects.AlwaysRaises(definition.Function);

    private static bool IsEnumWithMembers(ClassValue type)
    {
        if (type.FullName == "enum.Enum" || !type.Inherits("enum.Enum"))
        {
            return false;
        }

        // Another metaclass, and `_ignore_`, may make something else of the names in the body.
        var members = type.Declaration.Members;
        return type.Metaclasses.All(KeepsEnumRules) && !members.ContainsKey("_ignore_") && members.Values.Any(IsMember);
    }

    private static bool KeepsEnumRules(ClassValue? metaclass) =>
        metaclass is { HasUnknownBase: false }
        && ClassLookup.Declared(metaclass, "__prepare__") is null or { Module.Source.IsPython: true };

    /// <summary>Any other value may be a descriptor, which is no member.</summary>
    private static bool IsMember(Declaration declaration) =>
        !declaration.Name.StartsWith('_') && declaration.Value switch
        {
            CallTerm call => SyntacticNames.Last(call.Callee) == "auto",
            var value => value is LiteralTerm or CollectionTerm,
        };
}
