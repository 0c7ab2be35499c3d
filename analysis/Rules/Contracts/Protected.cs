using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a member that is meant for its class and subclasses, used from outside them.</summary>
internal static class Protected
{
    public static readonly Rule Rule = new("protected", Severity.Warning, "A protected member used from outside");

    private static readonly ViolationText Marked =
        new("protected", "only its class and subclasses may use it", "Use the class's public members.");

    public static IEnumerable<Finding> Check(RuleContext context) =>
        context.References.Check(reference => Check(reference, context));

    private static Finding? Check(SymbolReference reference, RuleContext context)
    {
        // An import is private-import's business.
        if (reference.Use is not MemberUse { Access: not Access.Import } use)
        {
            return null;
        }

        // What is internal has its finding already.
        if (Internal.CheckUse(reference, context) is not null)
        {
            return null;
        }

        // Tests reach into what they test.
        var marked = reference.Contracts.Find(MarkerKind.Protected);
        if (context.Packages.IsUnderTest((marked?.Symbol ?? reference.Symbol).Module))
        {
            return null;
        }

        if (IsInsideOwnerOrSubclass(reference))
        {
            return null;
        }

        if (marked is { Symbol.Owner: not null })
        {
            return Rule.Violation(use, marked, Marked);
        }

        return CheckUnderscore(reference, context);
    }

    private static Finding? CheckUnderscore(SymbolReference reference, RuleContext context)
    {
        var symbol = reference.Symbol;
        var homes = symbol.Owner is null ? [symbol.Module] : reference.Lineage.Select(type => type.Module);
        if (!PublicUnderscores.IsPrivate(symbol.Name, homes))
        {
            return null;
        }

        if (reference.Declarations.Any(declared => IsWithinScope(declared, reference.Context.Module, context)))
        {
            return null;
        }

        // A name in `__all__` is offered to users.
        if (symbol.Owner is null && ModuleLookup.Publishes(symbol.Module, symbol.Name))
        {
            return null;
        }

        // Naming a private type is often the only way to annotate what a library returns.
        if (reference.Use.FlowContext.Evaluation != Evaluation.Code || context.File.Bound.Summary.IsStub)
        {
            return null;
        }

        var contract = new Contract(MarkerKind.Protected, symbol.Module, symbol.Declaration.Line);
        var advice = $"Use a public member of {Quote.Code(symbol.Owner?.Declaration.Name ?? symbol.Module.Name)}.";
        var text = new ViolationText("private by its underscore", "it may change without notice", advice);
        return Rule.Violation(reference.Use, new SymbolContract(symbol, contract), text);
    }

    private static bool IsInsideOwnerOrSubclass(SymbolReference reference)
    {
        if (reference.Symbol.Owner is null)
        {
            return false;
        }

        var enclosing = reference.Use.FlowContext.Scope.Outwards().Select(scope => scope.Class);
        foreach (var type in enclosing.OfType<ClassDeclaration>().Select(reference.Context.Module.ClassOf))
        {
            // A class with a base that does not resolve may be a subclass.
            if (type.HasUnknownBase || reference.Declarations.Any(declared => Inherits(type, declared)))
            {
                return true;
            }
        }

        return false;
    }

    private static bool Inherits(ClassValue type, Symbol member) =>
        type.Lineage.Any(ancestor => ancestor == member.Owner || ancestor.StubDeclarations.Contains(member.Owner));

    /// <summary>Whether the <c>protected-scope</c> setting lets a module use an underscore name.</summary>
    private static bool IsWithinScope(Symbol symbol, Module user, RuleContext context) =>
        context.Options.ProtectedScope switch
        {
            ProtectedScope.Package => context.Packages.Includes(symbol.Module),
            ProtectedScope.Class when symbol.Owner is not null => false,
            _ => symbol.Module == user,
        };
}
