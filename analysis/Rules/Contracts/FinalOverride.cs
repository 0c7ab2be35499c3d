using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>
/// Reports a subclass of a final class and an override of a final member, which their author ruled out.
/// </summary>
internal static class FinalOverride
{
    public static readonly Rule Rule =
        new("final-override", Severity.Error, "Subclassing a final class, or overriding a final member");

    public static IEnumerable<Finding> Check(RuleContext context) => context.Uses<ClassUse>()
        .Select(use => context.File.Newest(use.FlowContext)?.Module.ClassOf(use.Class) is { } type
            ? Subclass(use, type) ?? Clash(use, type)
            : null)
        .Concat(context.ClassMembers.Select(Override))
        .OfType<Finding>();

    private static Finding? Subclass(ClassUse use, ClassValue type)
    {
        // A base that may be one of several classes is at fault only when each is.
        foreach (var term in type.Declaration.Bases)
        {
            var choices = type.Resolve(term).Select(FinalAncestor).ToList();
            if (choices is [var (final, promise), ..] && !choices.Contains(null))
            {
                return Rule.Broken(
                    use, PublicNames.Of(final), promise, "final",
                    $"{Quote.Code(use.Class.Name)} may not inherit from it",
                    "Hold an instance of it instead.");
            }
        }

        return null;
    }

    private static (ClassValue, Contract)? FinalAncestor(ClassValue? parent)
    {
        foreach (var ancestor in parent?.Lineage ?? [])
        {
            if (!IsExcepted(ancestor, parent!) && Contracts.On(ancestor).Find(MarkerKind.Final) is { } promise)
            {
                return (ancestor, promise);
            }
        }

        return null;
    }

    // A library that subclasses its own final class has made an exception, on which its users may build.
    private static bool IsExcepted(ClassValue ancestor, ClassValue parent) =>
        !ancestor.Module.Source.IsProject && parent.Lineage.Any(
            heir => heir != ancestor && heir.Module.Source == ancestor.Module.Source && heir.Mro.Contains(ancestor));

    private static Finding? Override(ClassMember member)
    {
        if (member.Inherited.Find(MarkerKind.Final) is { } final)
        {
            return Rule.Broken(
                member.Use, final, "final", $"{Quote.Code(member.Class.Declaration.Name)} may not override it",
                "Remove the override, or give it another name.");
        }

        return member.Overridden is [var nearest, ..] ? OverWritable(member.Use, member.Symbol, nearest) : null;
    }

    private static Finding? OverWritable(Use use, Symbol symbol, Symbol hidden) =>
        Contracts.On(symbol).Find(MarkerKind.Final) is { Setting: null } && IsWritable(hidden)
            ? Rule.Broken(
                use, PublicNames.Of(hidden),
                new Contract(MarkerKind.Final, hidden.Module, hidden.Declaration.Line), "writable",
                $"{Quote.Code(symbol.Owner!.Declaration.Name)} may not make it final",
                "Drop the marker, or make it a read-only property in the base.")
            : null;

    // Nobody assigns `__slots__` or `__match_args__` from outside.
    private static bool IsWritable(Symbol symbol) => !SyntacticNames.IsDunder(symbol.Name) && !FieldClasses.AreFrozen(symbol.Owner!)
        && symbol.Declaration switch
        {
            { Value: FunctionTerm } => Ancestry.Accessor(symbol, "setter") is not null,
            { Annotation: not null } or { Value: LiteralTerm or CollectionTerm or ParameterTerm } => true,
            _ => symbol.Owner!.Declaration.Attributes.ContainsKey(symbol.Name),
        };

    /// <summary>Two bases that know nothing of each other, where one's member hides the other's.</summary>
    private static Finding? Clash(ClassUse use, ClassValue type)
    {
        var parents = type.Declaration.Bases.Select(term => type.Resolve(term).ToList())
            .Select(choices => choices is [var only] ? only : null).OfType<ClassValue>().ToList();
        var clashes =
            from parent in parents.SkipLast(1)
            from owner in parent.Lineage.Where(owner => !owner.IsObject)
            from name in owner.Declaration.Members.Keys.Union(owner.Declaration.Attributes.Keys)
            select Clash(use, type, parents, owner, name);
        return clashes.FirstOrDefault(finding => finding is not null);
    }

    private static Finding? Clash(
        ClassUse use, ClassValue type, List<ClassValue> parents, ClassValue owner, string name)
    {
        var declared = Ancestry.Declarations(type.Lineage, name).ToList();
        if (declared.Count <= 1 || declared[0].Owner != owner || Ancestry.IsMangled(name))
        {
            return null;
        }

        // Where one base inherits both, the override is that base's own doing.
        var unrelated = declared.Skip(1).Where(other => !InheritsBoth(parents, owner, other.Owner)).ToList();
        if (unrelated.Count == 0)
        {
            return null;
        }

        return Ancestry.PromisesOn(unrelated).Find(MarkerKind.Final) is { } final
            ? Rule.Broken(
                use, final, "final", $"the base {Quote.Code(owner.Declaration.Name)} may not hide it",
                "Inherit from only one of the two, or rename a member.")
            : OverWritable(use, declared[0], unrelated[0]);
    }

    private static bool InheritsBoth(List<ClassValue> parents, ClassValue one, ClassValue? other) =>
        parents.Exists(parent => parent.Mro.Contains(one) && parent.Mro.Contains(other));
}
