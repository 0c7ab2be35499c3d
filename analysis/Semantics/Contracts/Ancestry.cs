using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds a member's declarations along a class's ancestors, since an override undoes no contract.</summary>
internal static class Ancestry
{
    private static readonly string[] ConstructorNames = ["__init__", "__new__"];

    /// <summary>
    /// Whether Python prefixes a name with its class, as with <c>__secret</c>, so none other shares it.
    /// </summary>
    public static bool IsMangled(string name) =>
        name.StartsWith("__", StringComparison.Ordinal) && !name.EndsWith("__", StringComparison.Ordinal);

    public static bool IsConstructor(string name) => name is "__init__" or "__new__";

    /// <summary>What one class declares under a name, in its source or else in a stub.</summary>
    public static Symbol? Own(ClassValue owner, string name)
    {
        if (ClassLookup.Own(owner, owner.Instance, name) is { } inSource)
        {
            return inSource;
        }

        foreach (var stub in owner.StubDeclarations)
        {
            if (ClassLookup.Own(stub, owner.Instance, name) is { } inStub)
            {
                return inStub;
            }
        }

        return null;
    }

    /// <summary>What each of some classes declares under a name, in their order.</summary>
    public static IEnumerable<Symbol> Declarations(IEnumerable<ClassValue> lineage, string name) =>
        lineage.Select(owner => Own(owner, name)).OfType<Symbol>();

    /// <summary>The members that one of this name in the class overrides, nearest first.</summary>
    public static IEnumerable<Symbol> Overridden(ClassValue type, string name) =>
        IsMangled(name) ? [] : Declarations(type.Lineage.Skip(1), name);

    /// <summary>The <c>__init__</c> and <c>__new__</c> that calling a class runs.</summary>
    public static IEnumerable<Symbol> ConstructorsOf(ClassValue type)
    {
        foreach (var name in ConstructorNames)
        {
            if (Members.Find(type.Instance, name).Symbol is not { Owner.IsObject: false } constructor)
            {
                continue;
            }

            // A dataclass or a named tuple on the way to it writes a constructor of its own.
            var subclasses = type.Lineage.TakeWhile(subclass => subclass != constructor.Owner);
            if (!subclasses.Any(Constructors.HasFields))
            {
                yield return constructor;
            }
        }
    }

    /// <summary>The function that a symbol's declaration defines, with its overloads or accessors.</summary>
    public static FunctionValue? FunctionOf(Symbol symbol)
    {
        if (symbol.Declaration.Value is not FunctionTerm definition)
        {
            return null;
        }

        return new FunctionValue(definition.Function, symbol.Context, symbol.Receiver);
    }

    /// <summary>What a name holds when the code runs, whatever a <c>TYPE_CHECKING</c> branch binds to it.</summary>
    public static Term AtRunTime(Term value) => value switch
    {
        ChoiceTerm { Test: AtomTerm { Atom: Atom.TypeChecking } } choice => choice.Else,
        ChoiceTerm { Test: OperationTerm { Operator: "not", Operands: [var test] } } choice
            when test is AtomTerm { Atom: Atom.TypeChecking } => choice.Then,
        _ => value,
    };

    /// <summary>The definition that is decorated <c>@name.setter</c> for a write, or <c>@name.deleter</c>.</summary>
    public static FunctionDeclaration? Accessor(Symbol property, Access access)
    {
        var accessor = access == Access.Write ? "setter" : "deleter";
        return FunctionOf(property)?.Definitions.LastOrDefault(definition => definition.Decorators.Any(IsAccessor));

        bool IsAccessor(Term decorator) => decorator is MemberTerm member && member.Name == accessor;
    }
}
