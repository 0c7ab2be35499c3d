using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a member that is meant for its class and subclasses, used from outside them.</summary>
internal static class Protected
{
    public static readonly Rule Rule = new("protected", Severity.Warning, "A protected member used from outside");

    public static IEnumerable<Finding> Check(RuleContext context) =>
        context.References.Judge(reference => Check(reference, context));

    private static Finding? Check(SymbolReference reference, RuleContext context)
    {
        // An import is private-import's business, and what is internal has its finding already.
        if (reference.Use is not MemberUse { Access: not Access.Import } use
            || Internal.Breach(reference, context) is not null)
        {
            return null;
        }

        var (symbol, marked) = (reference.Symbol, reference.Promised.Find(MarkerKind.Protected));
        var lineage = Ancestry.ClassOf(symbol.Receiver)?.Lineage.ToList() ?? [];
        List<Symbol> declared = [symbol, .. Ancestry.Declarations(lineage, symbol.Name)];
        if (context.Packages.Tests((marked?.Symbol ?? symbol).Module) || IsInside(use, reference.Context, declared))
        {
            return null;
        }

        if (marked is { Symbol.Owner: not null })
        {
            return Rule.Broken(
                use, marked, "protected", "only its class and subclasses may use it",
                "Use the class's public members.");
        }

        var homes = symbol.Owner is null ? [symbol.Module] : lineage.Select(type => type.Module);
        if (!PublicUnderscores.IsPrivate(symbol.Name, homes)
            || declared.Exists(one => IsNear(one, reference.Context, context))
            || symbol.Owner is null && ModuleLookup.Publishes(symbol.Module, symbol.Name))
        {
            return null;
        }

        // Naming a private type is often the only way to annotate what a library returns.
        if (use.FlowContext.Evaluation != Evaluation.Code || context.File.Bound.Summary.IsStub)
        {
            return null;
        }

        var promise = new Contract(MarkerKind.Protected, symbol.Module, symbol.Declaration.Line);
        return Rule.Broken(
            use, new SymbolContract(symbol, promise), "private by its underscore", "it may change without notice",
            $"Use a public member of {Quote.Code(symbol.Owner?.Declaration.Name ?? symbol.Module.Name)}.");
    }

    /// <summary>A class with a base that does not resolve may be a subclass.</summary>
    private static bool IsInside(MemberUse use, EvaluationContext evaluation, List<Symbol> declared) =>
        declared[0].Owner is not null && use.FlowContext.Scope.Outwards().Any(scope => scope.Class is { } around
            && evaluation.Module.ClassOf(around).Mro
                .Any(type => type is null || declared.Exists(one => Declares(type, one))));

    private static bool Declares(ClassValue type, Symbol symbol) =>
        type == symbol.Owner || type.StubDeclarations.Contains(symbol.Owner);

    private static bool IsNear(Symbol symbol, EvaluationContext evaluation, RuleContext context) => context.Options.ProtectedScope switch
    {
        ProtectedScope.Package => context.Packages.Includes(symbol.Module),
        ProtectedScope.Class when symbol.Owner is not null => false,
        _ => symbol.Module == evaluation.Module,
    };
}
