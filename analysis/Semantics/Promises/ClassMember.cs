using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A member that a class in the file declares, at its first binding: a set of overloads is one member.</summary>
internal sealed record ClassMember(Use Use, ClassValue Class, Symbol Symbol)
{
    public string Name => Symbol.Name;

    /// <summary>The ancestors' members of the same name, nearest first.</summary>
    public IReadOnlyList<Symbol> Overridden => field ??= [.. Ancestry.Overridden(Class, Name)];

    public IReadOnlyList<Promised> Inherited => field ??= [.. Ancestry.PromisesOn(Overridden)];

    public bool IsMethod => Use is NameBinding { Kind: BindingKind.Definition, Value: FunctionTerm };

    public static IEnumerable<ClassMember> In(CheckedFile file)
    {
        var seen = new HashSet<(ClassDeclaration, string)>();
        foreach (var use in file.Uses)
        {
            var (owner, name) = use switch
            {
                NameBinding { Kind: not BindingKind.Deletion } binding => (binding.Home.Class, binding.Name),
                MemberUse { Written: { Annotation: not null } or { IsFinalByComment: true } } write =>
                    (OwnerOfSelf(write), write.Member.Name),
                _ => (null, ""),
            };
            if (owner is not null && file.Newest(use.Site)?.Module.ClassOf(owner) is { } type && seen.Add((owner, name))
                && Ancestry.Own(type, name) is { } symbol)
            {
                yield return new ClassMember(use, type, symbol);
            }
        }
    }

    /// <summary>For an attribute of a method's own first parameter, the class of that method.</summary>
    public static ClassDeclaration? OwnerOfSelf(MemberUse use) => use.Member.Receiver switch
    {
        ParameterTerm { Position: 0 } self => self.Function.Owner,
        CallTerm { Callee: MemberTerm { Name: "__new__" } } when use.Site.Scope.Function is { Name: "__new__" } maker =>
            maker.Owner,
        _ => null,
    };
}
