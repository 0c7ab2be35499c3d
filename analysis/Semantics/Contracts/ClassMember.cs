using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A member of a class in the file, at its first binding: a set of overloads is one member.</summary>
internal sealed record ClassMember(Use Use, ClassValue Class, Symbol Symbol)
{
    public string Name => Symbol.Name;

    /// <summary>The ancestors' members of the same name, nearest first.</summary>
    public IReadOnlyList<Symbol> Overridden => field ??= [.. Ancestry.Overridden(Class, Name)];

    /// <summary>The contracts on the members that it overrides.</summary>
    public IReadOnlyList<SymbolContract> Inherited => field ??= [.. Contracts.OnEach(Overridden)];

    public bool IsMethod => Use is NameBinding { Kind: BindingKind.Definition, Value: FunctionTerm };

    /// <summary>Its class under the oldest releases that its guards allow.</summary>
    public ClassValue ClassAtFloor(CheckedFile file)
    {
        var floor = file.Guards.ReachOf(Use.FlowContext)?.Floor ?? file.Environments.Floor;
        return file.In(floor).Module.ClassOf(Class.Declaration);
    }

    public static IEnumerable<ClassMember> In(CheckedFile file)
    {
        var bindings = file.Uses.Where(use => KeyOf(use) is not null && file.Newest(use.FlowContext) is not null);
        foreach (var sameName in bindings.GroupBy(use => KeyOf(use)!))
        {
            foreach (var (first, last) in SplitByBranch([.. sameName]))
            {
                var type = file.Newest(first.FlowContext)!.Module.ClassOf(sameName.Key.Owner);
                if (Ancestry.Own(type, sameName.Key.Name) is { } symbol)
                {
                    yield return new ClassMember(first, type, AsLeftBy(last, symbol));
                }
            }
        }
    }

    /// <summary>For <c>self.name</c> in a method, or an attribute of what <c>__new__</c> makes, the class.</summary>
    public static ClassDeclaration? OwnerOfSelf(MemberUse use)
    {
        var receiver = use.Member.Receiver;
        if (receiver is ParameterTerm { Position: 0 } self)
        {
            return self.Function.Owner;
        }

        var method = use.FlowContext.Scope.Function;
        var isNewInstance = receiver is CallTerm { Callee: MemberTerm { Name: "__new__" } };
        return isNewInstance && method?.Name == "__new__" ? method.Owner : null;
    }

    /// <summary>The member that a use declares, in a class's body or as <c>self.size: int = 1</c>.</summary>
    private static MemberKey? KeyOf(Use use) => use switch
    {
        NameBinding { Kind: not BindingKind.Deletion, Home.Class: { } owner } binding =>
            new MemberKey(owner, binding.Name),
        MemberUse { Written: { Annotation: not null } or { IsFinalByComment: true } } write
            when OwnerOfSelf(write) is { } owner => new MemberKey(owner, write.Member.Name),
        _ => null,
    };

    /// <summary>A name's bindings, split wherever another branch defines it afresh.</summary>
    private static IEnumerable<(Use First, Use Last)> SplitByBranch(List<Use> bindings)
    {
        var first = bindings[0];
        var last = first;
        foreach (var next in bindings.Skip(1))
        {
            if (ExclusiveBranches.Separate(last.FlowContext, next.FlowContext))
            {
                yield return (first, last);
                first = next;
            }

            last = next;
        }

        yield return (first, last);
    }

    /// <summary>A method that is defined in several branches, as one of them leaves it.</summary>
    private static Symbol AsLeftBy(Use lastBinding, Symbol symbol)
    {
        if (symbol.Declaration.Value is ChoiceTerm && lastBinding is NameBinding { Value: FunctionTerm method })
        {
            return symbol.As(symbol.Declaration with { Value = method });
        }

        return symbol;
    }

    private sealed record MemberKey(ClassDeclaration Owner, string Name);
}
