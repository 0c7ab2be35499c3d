using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// The ways in which a value can have a member that its class or module does not declare. Two releases may differ only
/// in how the member is written down, so each of these turns absent into unknown.
/// </summary>
internal static class UnseenMembers
{
    /// <summary>Why a member that was not found may exist all the same. Null when nothing suggests it.</summary>
    public static UnknownReason? WhyMayExist(MemberTerm member, Lookup absent, EvaluationContext context)
    {
        if (IsOfProtocol(member, context))
        {
            return UnknownReason.DescribedByProtocol;
        }

        var receiver = context.Evaluate(member.Receiver).WithoutNone;
        if (IsOnPrivateSubclass(receiver, member.Name))
        {
            return UnknownReason.SuppliedBySubclass;
        }

        // A module's own assignments are among its names already, so only the packages above it are asked.
        var assigners = Holders(receiver, absent).Select(holder => absent.Classes.IsEmpty ? holder.Parent : holder);
        var isAssigned = assigners.Any(module => OutsideAssignments.InModuleOrAbove(module, member.Name));
        return isAssigned ? UnknownReason.WrittenAtRunTime : null;
    }

    /// <summary>The same, for the reasons that depend on how another release declares the member.</summary>
    public static UnknownReason? WhyMayExistAs(
        Lookup declared, MemberTerm member, Lookup absent, EvaluationContext context)
    {
        var isData = declared.Symbols.Any(IsData);
        if (isData && absent.MayBeData)
        {
            return UnknownReason.WrittenAtRunTime;
        }

        if (declared.Symbols.Any(symbol => IsOnlyAnnotated(symbol) || IsStubbedAsUnusable(symbol)))
        {
            return UnknownReason.OnlyDeclared;
        }

        var receiver = context.Evaluate(member.Receiver).WithoutNone;
        if (receiver is Module module && ModuleHandovers.MayBind(module, member.Name))
        {
            return UnknownReason.WrittenAtRunTime;
        }

        // A library that keeps an old method for compatibility often attaches it from a module of its own.
        var mayBeKeptMethod = context.Environment.Key.IsNewest && !absent.Classes.IsEmpty;
        if (!isData && !mayBeKeptMethod)
        {
            return null;
        }

        return Holders(receiver, absent)
            .Select(holder => OutsideAssignments.Beside(holder, member.Name))
            .FirstOrDefault(reason => reason is not null);
    }

    /// <summary>
    /// Whether only a library's stub declares it. A compiled class may have had a member long before its stub listed
    /// it, which is too weak to rest on where the receiver is itself a guess.
    /// </summary>
    public static bool IsOnlyInStub(Lookup declared) =>
        declared.Symbols.Any(symbol => symbol.Module is { Source.IsPython: false, Summary.IsStub: true });

    /// <summary>Whether a term is a member of a protocol, behind which stands an object of some other class.</summary>
    public static bool IsOfProtocol(Term term, EvaluationContext context) =>
        term is MemberTerm member
        && context.Evaluate(member.Receiver).WithoutNone is InstanceValue instance
        && instance.Class.HasBase("typing.Protocol");

    /// <summary>
    /// Whether a class of the same release derives from one that was searched, and has the member. An inferred class
    /// is often only the base of the real one, and a later release may just have moved the member up.
    /// </summary>
    public static bool IsOnLibrarySubclass(string name, Lookup absent)
    {
        var ancestors = absent.Classes.SelectMany(type => type.Lineage.Skip(1));
        return absent.Classes.Except(ancestors).Any(type => HasSubclassWith(name, type));
    }

    private static bool HasSubclassWith(string name, ClassValue type) =>
        type.Module.Source.Release?.Outline.Whole is { } outline
        && outline.Entries[name].Any(
            entry => outline.Lineage(entry.Scope).Any(ancestor => ancestor.Class == type.Declaration.QualifiedName));

    /// <summary>Whether <c>Name</c> fronts a subclass <c>_Name</c> in its module, which may have the member.</summary>
    private static bool IsOnPrivateSubclass(Value receiver, string name)
    {
        if (receiver is not InstanceValue { Class: var front } || front.Module.Source.IsPython)
        {
            return false;
        }

        var namesake = front.Module.Summary?.Names.GetValueOrDefault($"_{front.Declaration.Name}");
        if (namesake?.Value is not ClassTerm definition)
        {
            return false;
        }

        var subclass = front.Module.ClassOf(definition.Class);
        return subclass.Mro.Contains(front) && !Members.Find(subclass.Instance, name).IsAbsent;
    }

    private static bool IsData(Symbol symbol) =>
        symbol.Owner is not null && symbol.Declaration.Value is not (FunctionTerm or ClassTerm);

    /// <summary>Whether a plain class says <c>size: int</c> and leaves the setting of it to someone else.</summary>
    private static bool IsOnlyAnnotated(Symbol symbol)
    {
        if (symbol is not { Owner: { } owner, Module.Summary.IsStub: false } || IsAssigned(symbol.Declaration))
        {
            return false;
        }

        var hasPlainMetaclass = owner.Metaclasses.All(metaclass => metaclass?.Module.Source.IsPython == true);
        return hasPlainMetaclass && !owner.Lineage.Any(ancestor => Sets(ancestor, symbol.Name));
    }

    /// <summary>Whether a stub lists a method only to forbid it: <c>def nonzero(self: Never) -&gt; Never</c>.</summary>
    private static bool IsStubbedAsUnusable(Symbol symbol) =>
        symbol is { Owner: not null, Module.Summary.IsStub: true, Declaration.Value: FunctionTerm method }
        && method.Function.Parameters is [{ Annotation: { } annotation }, ..]
        && symbol.Module.Context.Evaluate(annotation).FullName is "typing.Never" or "typing.NoReturn";

    private static bool Sets(ClassValue type, string attribute)
    {
        var assignment = type.Declaration.Attributes.GetValueOrDefault(attribute);
        return IsAssigned(assignment) || Constructors.HasFields(type);
    }

    private static bool IsAssigned(Declaration? declaration) =>
        declaration is not null && !ReferenceEquals(declaration.Value, Term.Unbound);

    /// <summary>The modules with source in which the member was sought.</summary>
    private static IEnumerable<Module> Holders(Value receiver, Lookup absent)
    {
        var holders = receiver is Module module ? [module] : absent.Classes.Select(type => type.Module);
        return holders.Where(holder => !holder.Source.IsPython).Distinct();
    }
}
