using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A member of a class in the file, at its first binding: a set of overloads is one member.</summary>
internal sealed record ClassMember(Use Use, ClassValue Class, Symbol Symbol)
{
    public string Name => Symbol.Name;

    /// <summary>The ancestors' members of the same name, nearest first.</summary>
    public IReadOnlyList<Symbol> Overridden => field ??= [.. Ancestry.Overridden(Class, Name)];

    public IReadOnlyList<SymbolContract> Inherited => field ??= [.. Ancestry.PromisesOn(Overridden)];

    public bool IsMethod => Use is NameBinding { Kind: BindingKind.Definition, Value: FunctionTerm };

    public static IEnumerable<ClassMember> In(CheckedFile file) =>
        from use in file.Uses
        let key = use switch
        {
            NameBinding { Kind: not BindingKind.Deletion } binding => (Owner: binding.Home.Class, binding.Name),
            MemberUse { Written: { Annotation: not null } or { IsFinalByComment: true } } write =>
                (Owner: OwnerOfSelf(write), write.Member.Name),
            _ => (Owner: null, Name: ""),
        }
        where key.Owner is not null && file.Newest(use.FlowContext) is not null
        group use by key into name
        from run in Runs(name)
        let type = file.Newest(run.First.FlowContext)!.Module.ClassOf(name.Key.Owner!)
        let symbol = Ancestry.Own(type, name.Key.Name)
        where symbol is not null
        select new ClassMember(run.First, type, AsBound(symbol, run.Last));

    /// <summary>For an attribute of a method's own first parameter, the class of that method.</summary>
    public static ClassDeclaration? OwnerOfSelf(MemberUse use) => use.Member.Receiver switch
    {
        ParameterTerm { Position: 0 } self => self.Function.Owner,
        CallTerm { Callee: MemberTerm { Name: "__new__" } } when use.FlowContext.Scope.Function is { Name: "__new__" } maker =>
            maker.Owner,
        _ => null,
    };

    /// <summary>A name's bindings, split wherever another branch defines it afresh.</summary>
    private static IEnumerable<(Use First, Use Last)> Runs(IEnumerable<Use> bindings)
    {
        var (first, last) = (bindings.First(), bindings.First());
        foreach (var next in bindings.Skip(1))
        {
            if (ExclusiveBranches.Holds(last.FlowContext, next.FlowContext))
            {
                yield return (first, last);
                first = next;
            }

            last = next;
        }

        yield return (first, last);
    }

    /// <summary>A method that is defined in several branches, as one of them leaves it.</summary>
    private static Symbol AsBound(Symbol symbol, Use last) =>
        symbol.Declaration.Value is ChoiceTerm && last is NameBinding { Value: FunctionTerm method }
            ? new(symbol.Declaration with { Value = method }, symbol.Module, symbol.Owner, symbol.Receiver)
            : symbol;
}
