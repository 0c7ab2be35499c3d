using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Rules;

/// <summary>Reports a marker that cannot be acted on, and so leaves its author believing in a contract.</summary>
internal static class InvalidMarker
{
    public static readonly Rule Rule =
        new("invalid-marker", Severity.Error, "`@internal` on a class, or `@since` with no valid version");

    public static IEnumerable<Finding> Check(RuleContext context)
    {
        var findings =
            from use in context.File.Uses
            where use is ClassUse or FunctionUse or AnnotationUse { Annotation: IndexTerm }
            from marker in MarkersAt(use, context.File.Newest(use.FlowContext))
            select CheckInternal(use, marker) ?? CheckSince(use, marker);
        return findings.OfType<Finding>();
    }

    private static IEnumerable<ApiMarker> MarkersAt(Use use, EvaluationContext? context) => use switch
    {
        _ when context is null => [],
        ClassUse type => Markers.On(type.Class.Decorators, context),
        FunctionUse function => Markers.On(function.Function.Decorators, context),
        AnnotationUse annotation => Markers.In(annotation.Annotation, context),
        _ => [],
    };

    private static Finding? CheckInternal(Use use, ApiMarker marker)
    {
        if (marker.Kind != MarkerKind.Internal || use is not ClassUse { Class: var type })
        {
            return null;
        }

        var headline = $"`@internal` may not stand on a class, as it does on {Quote.Code(type.Name)}.";
        var advice = "Put it on `__init__` to forbid instances, or on each internal method.";
        return Rule.At(use, type.QualifiedName, headline, advice);
    }

    private static Finding? CheckSince(Use use, ApiMarker marker)
    {
        if (marker.Kind != MarkerKind.Since)
        {
            return null;
        }

        // A version that is computed may well be valid.
        var isComputed = marker.Argument is not (null or LiteralTerm or CollectionTerm);
        if (isComputed || ReleaseVersion.TryParse(marker.Text, out _))
        {
            return null;
        }

        var headline = marker.Text is { } text
            ? $"{Quote.Code(text)} is no valid version for `since`."
            : "`since` names no version.";
        return Rule.At(use, "since", headline, "Give the first release as a string, such as `\"2.1\"`.");
    }
}
