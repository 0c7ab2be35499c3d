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
        context.References.Check(reference => Check(reference, context))
            .Concat(context.File.Uses.Of<MemberUse>().Select(use => CheckUndeclared(use, context)).OfType<Finding>());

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

        // Tests, benchmarks and docs reach into their own project, and a sibling's owner keeps the two in step.
        var marked = reference.Contracts.Find(MarkerKind.Protected);
        var home = (marked?.Symbol ?? reference.Symbol).Module;
        if (context.Packages.IsOwnInUnshippedCode(home) || context.Packages.IsSibling(home))
        {
            return null;
        }

        if (reference.IsInsideOwnerOrSubclass())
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

        return ReportUnderscore(reference.Use, symbol);
    }

    /// <summary>
    /// A submodule, as in <c>numpy._core</c>, and a mangled name spelt out, as in <c>a._Box__key</c>.
    /// </summary>
    private static Finding? CheckUndeclared(MemberUse use, RuleContext context)
    {
        var isCode = use.FlowContext.Evaluation == Evaluation.Code && !context.File.Bound.Summary.IsStub;
        if (!isCode || use.Access == Access.Import || !SyntacticNames.IsPrivate(use.Member.Name))
        {
            return null;
        }

        if (context.File.Newest(use.FlowContext) is not { } evaluation)
        {
            return null;
        }

        var symbol = UndeclaredPrivates.Find(use.Member, evaluation, context.File);
        if (symbol is null || IsWithinScope(symbol, evaluation.Module, context))
        {
            return null;
        }

        var home = symbol.Module;
        var isSpared = context.Packages.IsOwnInUnshippedCode(home)
            || context.Packages.IsSibling(home)
            || !Fallbacks.RunsUnder(home, use, context.File);
        return isSpared ? null : ReportUnderscore(use, symbol);
    }

    private static Finding ReportUnderscore(Use use, Symbol symbol)
    {
        var contract = new Contract(MarkerKind.Protected, symbol.Module, symbol.Declaration.Line);
        var advice = $"Use a public member of {Quote.Code(symbol.Owner?.Declaration.Name ?? symbol.Module.Name)}.";
        var text = new ViolationText("private by its underscore", "it may change without notice", advice);
        return Rule.Violation(use, new SymbolContract(symbol, contract), text);
    }

    /// <summary>Whether the <c>protected-scope</c> setting lets a module use an underscore name.</summary>
    private static bool IsWithinScope(Symbol symbol, Module user, RuleContext context) =>
        context.Options.ProtectedScope switch
        {
            ProtectedScope.Package => context.Packages.Includes(symbol.Module),
            ProtectedScope.Class when symbol.Owner is not null => false,
            _ => symbol.Module == user,
        };
}
