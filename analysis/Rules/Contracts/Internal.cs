using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a call or an override, from another package, of what a package keeps for itself.</summary>
internal static class Internal
{
    public static readonly Rule Rule = new("internal", Severity.Error, "An internal function used outside its package");

    private static readonly ViolationText OverriddenWithoutHook = new(
        "none of the hooks that its class marks `@protected`",
        "it may not be overridden",
        "Override one of those, or give this another name.");

    private static readonly ViolationText CalledWithoutHook =
        new(OverriddenWithoutHook.State, "it may not be called", "Use one of those, or a public method.");

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        var uses = context.References.Check(reference => CheckUse(reference, context));
        var calls = context.File.Uses.Of<CallUse>().Select(call => InternalCalls.Check(call, context));
        var overrides = context.ClassMembers.Select(member => CheckOverride(member, context));
        return uses.Concat(calls).Concat(overrides).OfType<Finding>();
    }

    public static Finding? CheckUse(SymbolReference reference, RuleContext context)
    {
        // An import does nothing yet.
        if (reference.Access == Access.Import)
        {
            return null;
        }

        if (OfAnotherPackage(reference.Contracts, context) is not { } broken)
        {
            return CheckCallOfNonHook(reference, context);
        }

        // A public constructor may stand in front of an internal one.
        var isInherited = reference.OwnContract(MarkerKind.Internal) is null;
        if (isInherited && Ancestry.IsConstructor(reference.Symbol.Name))
        {
            return null;
        }

        // The package's own override is reported where it is defined.
        if (isInherited && reference.Access == Access.Read && context.Packages.Includes(reference.Symbol.Module))
        {
            return null;
        }

        return Report(reference.Use, broken, "use", "Use the package's public API.");
    }

    public static Finding? CheckOverride(ClassMember member, RuleContext context)
    {
        // A subclass with a public constructor of its own has opened the way for its heirs.
        var isConstructor = Ancestry.IsConstructor(member.Name);
        var inherited = isConstructor ? Contracts.OnEach(member.Overridden.Take(1)) : member.Inherited;
        if (OfAnotherPackage(inherited, context) is { } broken)
        {
            return Report(member.Use, broken, "override", "Remove the override, or give it another name.");
        }

        if (NonHook(member.Overridden, member.Inherited, context) is { } nonHook)
        {
            return Rule.Violation(member.Use, nonHook, OverriddenWithoutHook);
        }

        return null;
    }

    private static Finding? CheckCallOfNonHook(SymbolReference reference, RuleContext context)
    {
        // A call from outside the subclasses is protected's business.
        if (reference.Use is not MemberUse { Call: not null } || !reference.IsInsideOwnerOrSubclass())
        {
            return null;
        }

        // The package's own override is reported where it is defined.
        if (context.Packages.Includes(reference.Symbol.Module))
        {
            return null;
        }

        var nonHook = NonHook(reference.Declarations, reference.Contracts, context);
        return nonHook is null ? null : Rule.Violation(reference.Use, nonHook, CalledWithoutHook);
    }

    /// <summary>A class that marks some members as hooks has said that its other underscore methods are none.</summary>
    /// <param name="declarations">Of one member along a class's ancestors, nearest first.</param>
    private static SymbolContract? NonHook(
        IReadOnlyList<Symbol> declarations, IReadOnlyList<SymbolContract> contracts, RuleContext context)
    {
        if (declarations is not [.., { Declaration.Value: FunctionTerm, Owner: { } owner } original])
        {
            return null;
        }

        if (!PublicUnderscores.IsPrivate(original.Name, owner.Module) || context.Packages.Includes(owner.Module))
        {
            return null;
        }

        // A hook may be overridden, and a final method is final-override's business.
        if (contracts.Has(MarkerKind.Protected) || contracts.Has(MarkerKind.Final) || !MarksHooks(owner))
        {
            return null;
        }

        var contract = new Contract(MarkerKind.Internal, original.Module, original.Declaration.Line);
        return new SymbolContract(original, contract);
    }

    private static bool MarksHooks(ClassValue type)
    {
        var members = type.Declaration.Members.Keys.Select(name => Ancestry.Own(type, name)!);
        return Contracts.OnEach(members).Has(MarkerKind.Protected);
    }

    public static SymbolContract? OfAnotherPackage(IEnumerable<SymbolContract> contracts, RuleContext context)
    {
        var found = contracts.Find(MarkerKind.Internal);
        return found is null || context.Packages.Includes(found.Contract.Module) ? null : found;
    }

    public static Finding Report(Use use, SymbolContract broken, string verb, string advice)
    {
        var contract = broken.Contract;
        var package = contract.Setting?.Symbol.Split('.')[0] ?? contract.Module.TopLevel;
        var state = contract.IsSeal ? "sealed as `Final[Never]`" : "internal";
        var consequence = $"only {Quote.Code(package)} may {verb} it";
        return Rule.Violation(use, broken, new ViolationText(state, consequence, advice));
    }
}
