using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>The contracts that a name's annotation states, or the comment that stands for one.</summary>
internal static class AnnotationContracts
{
    public static IEnumerable<Contract> On(Symbol symbol)
    {
        var module = symbol.Module;
        if (IsNominal(module, symbol.Name))
        {
            return [];
        }

        var declaration = AnnotatedDeclaration(symbol);
        if (declaration.IsFinalByComment)
        {
            return [new Contract(MarkerKind.Final, module, declaration.Line)];
        }

        if (declaration.Annotation is not { } annotation)
        {
            return [];
        }

        if (IsSeal(annotation, module))
        {
            return [new Contract(MarkerKind.Internal, module, symbol.Declaration.Line) { IsSeal = true }];
        }

        return Markers.In(annotation, module.Context).Select(marker => Contract.Of(marker, module, declaration.Line));
    }

    /// <summary>
    /// Whether a name of Python's is final only to simplify type checking, as <c>sys.__stdout__</c> and
    /// <c>typing._SpecialForm</c> are in typeshed. Documentation builds do set <c>TYPE_CHECKING</c>.
    /// </summary>
    public static bool IsNominal(Module module, string name) =>
        module.Source.IsPython && (name.StartsWith('_') || name == "TYPE_CHECKING");

    /// <summary>A class may bind a name in its body, and annotate it as <c>self.name: Final</c>.</summary>
    private static Declaration AnnotatedDeclaration(Symbol symbol)
    {
        var own = symbol.Declaration;
        if (own.Annotation is not null || own.IsFinalByComment)
        {
            return own;
        }

        return symbol.Owner?.Declaration.Attributes.GetValueOrDefault(symbol.Name) ?? own;
    }

    /// <summary>Whether an annotation is a stub's <c>Final[Never]</c>.</summary>
    private static bool IsSeal(Term annotation, Module module) =>
        annotation is IndexTerm { Index: GlobalTerm or MemberTerm } subscript
        && module.Summary!.IsStub
        && Markers.FormOf(subscript.Receiver, module.Context) == "Final"
        && Markers.FormOf(subscript.Index, module.Context) is "Never" or "NoReturn";
}
