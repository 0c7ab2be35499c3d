using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a marker that cannot be acted on, and so leaves its author believing in a promise.</summary>
internal static class InvalidMarker
{
    public static readonly Rule Rule =
        new("invalid-marker", Severity.Error, "`@internal` on a class, or `@since` with no valid version");

    public static IEnumerable<Finding> Check(RuleContext context) =>
        from use in context.File.Uses
        where use is ClassUse or FunctionUse or AnnotationUse { Annotation: IndexTerm }
        let evaluation = context.File.Newest(use.FlowContext)
        where evaluation is not null
        from mark in MarksAt(use, evaluation)
        let finding = Check(use, mark)
        where finding is not null
        select finding;

    private static IEnumerable<ApiMarker> MarksAt(Use use, EvaluationContext context) => use switch
    {
        ClassUse type => Markers.On(type.Class.Decorators, context),
        FunctionUse function => Markers.On(function.Function.Decorators, context),
        _ => Markers.In(((AnnotationUse)use).Annotation, context),
    };

    // A version that is computed may well be valid.
    private static Finding? Check(Use use, ApiMarker mark) => mark switch
    {
        { Kind: MarkerKind.Internal } when use is ClassUse { Class: var type } => Rule.At(
            use, type.QualifiedName, $"`@internal` may not stand on a class, as it does on {Quote.Code(type.Name)}.",
            "Put it on `__init__` to forbid instances, or on each internal method."),
        { Kind: MarkerKind.Since, Argument: null or LiteralTerm or CollectionTerm }
            when !Packaging.ReleaseVersion.TryParse(mark.Text, out _) => Rule.At(
            use, "since",
            mark.Text is { } text
                ? $"{Quote.Code(text)} is no valid version for `since`."
                : "`since` names no version.",
            "Give the first release as a string, such as `\"2.1\"`."),
        _ => null,
    };
}
