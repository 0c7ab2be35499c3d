using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Every declaration of a member along a class's ancestors, since an override does not undo a promise.
/// </summary>
internal static class Ancestry
{
    /// <summary>Python prefixes such a name with its class, so no other class shares it.</summary>
    public static bool IsMangled(string name) =>
        name.StartsWith("__", StringComparison.Ordinal) && !name.EndsWith("__", StringComparison.Ordinal);

    public static ClassValue? ClassOf(Value? receiver) => receiver as ClassValue ?? (receiver as InstanceValue)?.Class;

    /// <summary>What one class declares under a name, in its source or else in a stub.</summary>
    public static Symbol? Own(ClassValue owner, string name) =>
        ClassLookup.Own(owner, owner.Instance, name) ?? (owner.StubDeclarations.Count == 0 ? null : InTwins(owner, name));

    /// <summary>Nearest first.</summary>
    public static IEnumerable<Symbol> Declarations(IEnumerable<ClassValue> lineage, string name) =>
        lineage.Select(owner => Own(owner, name)).OfType<Symbol>();

    /// <summary>What a member of this name in the class overrides.</summary>
    public static IEnumerable<Symbol> Overridden(ClassValue type, string name) =>
        IsMangled(name) ? [] : Declarations(type.Lineage.Skip(1), name);

    public static IEnumerable<SymbolContract> PromisesOn(IEnumerable<Symbol> symbols) =>
        symbols.SelectMany(symbol => Contracts.On(symbol).Select(promise => new SymbolContract(symbol, promise)));

    public static SymbolContract? Find(this IEnumerable<SymbolContract> promised, MarkerKind kind) =>
        promised.FirstOrDefault(one => one.Promise.Kind == kind);

    /// <summary>What calling a class runs, unless a dataclass or a named tuple on the way writes its own.</summary>
    public static IEnumerable<Symbol> ConstructorsOf(ClassValue type) => ((string[])["__init__", "__new__"])
        .Select(name => Members.Find(type.Instance, name).Symbol).OfType<Symbol>()
        .Where(found => !found.Owner!.IsObject
            && !type.Lineage.TakeWhile(heir => heir != found.Owner).Any(Constructors.HasFields));

    /// <summary>The function that a symbol's declaration defines, with its overloads or accessors.</summary>
    public static FunctionValue? FunctionOf(Symbol symbol) =>
        symbol.Declaration.Value is FunctionTerm term ? new(term.Function, symbol.Context, symbol.Receiver) : null;

    /// <param name="accessor"><c>setter</c> or <c>deleter</c>.</param>
    public static FunctionDeclaration? Accessor(Symbol property, string accessor) =>
        FunctionOf(property)?.Definitions.LastOrDefault(
            definition => definition.Decorators.Any(mark => mark is MemberTerm member && member.Name == accessor));

    private static Symbol? InTwins(ClassValue owner, string name) =>
        owner.StubDeclarations.Select(twin => ClassLookup.Own(twin, owner.Instance, name)).FirstOrDefault(one => one is not null);
}
