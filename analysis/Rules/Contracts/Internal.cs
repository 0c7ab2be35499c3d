using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a call or an override, from another package, of what a package keeps for itself.</summary>
internal static class Internal
{
    public static readonly Rule Rule = new("internal", Severity.Error, "An internal function used outside its package");

    public static IEnumerable<Finding> Check(RuleContext context) => context.References
        .Judge(reference => Breach(reference, context) is { } breach ? Report(reference.Use, breach, "use") : null)
        .Concat(context.Uses<CallUse>().Select(use => Construction(use, context)))
        .Concat(context.ClassMembers.Select(member => Override(member, context)))
        .OfType<Finding>();

    public static SymbolContract? Breach(SymbolReference reference, RuleContext context)
    {
        // An import does nothing yet.
        if (reference.Access == Access.Import)
        {
            return null;
        }

        // A constructor may open what it inherits, and the package's own override is reported where it is defined.
        var isInherited = reference.Own(MarkerKind.Internal) is null;
        if (isInherited && (IsConstructor(reference.Symbol.Name) || ReadsOwnMember(reference, context)))
        {
            return null;
        }

        return Foreign(reference.Promised, context);
    }

    private static bool ReadsOwnMember(SymbolReference reference, RuleContext context) =>
        reference.Access == Access.Read && context.Packages.Includes(reference.Symbol.Module);

    private static bool IsConstructor(string name) => name is "__init__" or "__new__";

    private static SymbolContract? Foreign(IEnumerable<SymbolContract> promised, RuleContext context) =>
        promised.Find(MarkerKind.Internal) is { } found && !context.Packages.Includes(found.Promise.Module)
            ? found
            : null;

    private static Finding? Construction(CallUse use, RuleContext context)
    {
        if (context.File.Newest(use.FlowContext)?.Evaluate(use.Call.Callee) is not ClassValue type)
        {
            return null;
        }

        // The settings mark a class to mean its constructor, which a subclass has until it defines its own.
        foreach (var owner in type.Mro.TakeWhile(owner => owner is not null))
        {
            if (Contracts.On(owner!).Find(MarkerKind.Internal) is { } marked
                && !context.Packages.Includes(owner!.Module))
            {
                return Rule.Broken(
                    use, marked.Setting!.Symbol, marked, "internal", "it may not be instantiated",
                    "Use a public factory.");
            }

            if (owner!.Declaration.Members.ContainsKey("__init__"))
            {
                break;
            }
        }

        return Foreign(Ancestry.PromisesOn(Ancestry.ConstructorsOf(type)), context) is { } breach
            ? Report(use, breach, "call", "Get an instance from one of the package's public functions.")
            : null;
    }

    public static Finding? Override(ClassMember member, RuleContext context)
    {
        // A subclass with a public constructor of its own has opened the way for its heirs.
        var inherited = IsConstructor(member.Name) ? Ancestry.PromisesOn(member.Overridden.Take(1)) : member.Inherited;
        if (Foreign(inherited, context) is { } breach)
        {
            return Report(member.Use, breach, "override", "Remove the override, or give it another name.");
        }

        return OverrideOfUnmarked(member, context);
    }

    /// <summary>A class that marks some members as hooks has said that its other underscores are none.</summary>
    private static Finding? OverrideOfUnmarked(ClassMember member, RuleContext context)
    {
        if (member.Overridden is not [.., { Declaration.Value: FunctionTerm, Owner: { } owner } first]
            || !PublicUnderscores.IsPrivate(member.Name, owner.Module)
            || context.Packages.Includes(owner.Module))
        {
            return null;
        }

        // A hook may be overridden, and a final method is final-override's business.
        if (member.Inherited.Find(MarkerKind.Protected) is not null
            || member.Inherited.Find(MarkerKind.Final) is not null
            || !MarksHooks(owner))
        {
            return null;
        }

        var promise = new Contract(MarkerKind.Internal, first.Module, first.Declaration.Line);
        return Rule.Broken(
            member.Use, new SymbolContract(first, promise), "none of the hooks that its class marks `@protected`",
            "it may not be overridden", "Override one of those, or give this another name.");
    }

    private static bool MarksHooks(ClassValue type) => Ancestry
        .PromisesOn(type.Declaration.Members.Keys.Select(name => Ancestry.Own(type, name)!))
        .Find(MarkerKind.Protected) is not null;

    private static Finding Report(
        Use use, SymbolContract breach, string verb, string advice = "Use the package's public API.")
    {
        var package = breach.Promise.Setting?.Symbol.Split('.')[0] ?? breach.Promise.Module.TopLevel;
        var state = breach.Promise.IsSeal ? "sealed as `Final[Never]`" : "internal";
        return Rule.Broken(use, breach, state, $"only {Quote.Code(package)} may {verb} it", advice);
    }
}
