using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Recognises markers, through any alias, re-export or <c>TYPE_CHECKING</c> branch.</summary>
internal static class Markers
{
    private const string TypingPrefix = "typing.";

    /// <summary>The markers among a definition's decorators.</summary>
    public static IEnumerable<ApiMarker> On(ImmutableArray<Term> decorators, EvaluationContext context)
    {
        foreach (var decorator in decorators)
        {
            if (FromDecorator(new TermInContext(decorator, context.Module.Context)) is { } marker)
            {
                yield return marker;
            }
        }
    }

    /// <summary>The markers in an annotation: <c>Final</c>, <c>Protected</c> and <c>SinceVersion(...)</c>.</summary>
    public static IEnumerable<ApiMarker> In(Term? annotation, EvaluationContext context) =>
        Qualifiers(annotation, context).SelectMany(qualifier => FromQualifier(qualifier, context));

    /// <summary>The marker of a parameter that is annotated <c>Annotated[str, deprecated("...")]</c>.</summary>
    public static ApiMarker? DeprecationIn(ParameterDeclaration parameter, FunctionValue function)
    {
        if (parameter.Annotation is not IndexTerm { Index: CollectionTerm metadata })
        {
            return null;
        }

        var calls = metadata.Items.Where(item => item is CallTerm { Callee: var callee } && IsNamedDeprecated(callee));
        return On([.. calls], function.Context).FirstOrDefault(marker => marker.Kind == MarkerKind.Deprecated);

        static bool IsNamedDeprecated(Term callee) => SyntacticNames.Last(callee)?.TrimStart('_') == "deprecated";
    }

    /// <summary>The forms that stand around an annotation's type, outermost first.</summary>
    public static IEnumerable<Qualifier> Qualifiers(Term? annotation, EvaluationContext context)
    {
        while (annotation is not null)
        {
            var subscript = annotation as IndexTerm;
            var form = FormOf(subscript?.Receiver ?? annotation, context);
            if (form is not ("Final" or "Protected" or "Annotated" or "ClassVar"))
            {
                yield break;
            }

            var arguments = subscript?.Arguments ?? [];
            yield return new Qualifier(form, arguments);
            annotation = arguments.FirstOrDefault();
        }
    }

    /// <summary>The form of <c>typing</c> that a term means, such as <c>Final</c>.</summary>
    public static string? FormOf(Term term, EvaluationContext context) =>
        context.Evaluate(term).Alternatives.Select(FormOf).FirstOrDefault(form => form is not null);

    /// <summary>The marker that a decorator of this name is, if it is one at all.</summary>
    public static MarkerKind? Named(string name) => name switch
    {
        "final" => MarkerKind.Final,
        "protected" => MarkerKind.Protected,
        "internal" => MarkerKind.Internal,
        "override" => MarkerKind.Override,
        "deprecated" => MarkerKind.Deprecated,
        "since" => MarkerKind.Since,
        _ => null,
    };

    private static string? FormOf(Value value) => value switch
    {
        NamedValue { FullName: { } name } when name.StartsWith(TypingPrefix, StringComparison.Ordinal) =>
            name[TypingPrefix.Length..],

        // These two are in no release of typing, so a library that wants them writes its own.
        ClassValue { Declaration.Name: "SinceVersion" or "Protected" } own => own.Declaration.Name,
        FunctionValue { Declaration.Name: "SinceVersion" } => "SinceVersion",
        _ => null,
    };

    private static IEnumerable<ApiMarker> FromQualifier(Qualifier qualifier, EvaluationContext context) =>
        qualifier.Form switch
        {
            "Final" => [new ApiMarker(MarkerKind.Final)],
            "Protected" => [new ApiMarker(MarkerKind.Protected)],
            "Annotated" => FromMetadata(qualifier, context),
            _ => [],
        };

    /// <summary>The markers after the type in <c>Annotated[int, SinceVersion("2.0")]</c>.</summary>
    private static IEnumerable<ApiMarker> FromMetadata(Qualifier annotated, EvaluationContext context)
    {
        foreach (var metadata in annotated.Arguments.Skip(1).OfType<CallTerm>())
        {
            if (FormOf(metadata.Callee, context) == "SinceVersion")
            {
                yield return new ApiMarker(MarkerKind.Since, new CallInContext(metadata, context));
            }
        }
    }

    private static ApiMarker? FromDecorator(TermInContext decorator)
    {
        if (decorator.Term is not CallTerm && KindOf(decorator, isCalled: false) is { } bareKind)
        {
            return new ApiMarker(bareKind);
        }

        // `needs_two = since(version="2")` is followed back to its call.
        var origin = Definitions.Trail(decorator).FirstOrDefault(step => step.Term is CallTerm);
        if (origin.Term is not CallTerm call)
        {
            return null;
        }

        if (KindOf(origin with { Term = call.Callee }, isCalled: true) is not { } kind)
        {
            return null;
        }

        return new ApiMarker(kind, new CallInContext(call, origin.Context));
    }

    private static MarkerKind? KindOf(TermInContext decorator, bool isCalled)
    {
        foreach (var alternative in decorator.Value.Alternatives)
        {
            if (KindOf(alternative, decorator.Context.Environment, isCalled) is { } kind)
            {
                return kind;
            }
        }

        return null;
    }

    private static MarkerKind? KindOf(Value decorator, PythonEnvironment environment, bool isCalled)
    {
        if (environment.Environments.Aliases.Of(decorator, environment) is { } configured)
        {
            return Named(configured);
        }

        if (decorator is NamedValue && FormOf(decorator) is { } form)
        {
            return Named(form);
        }

        if (decorator is not FunctionValue { Declaration: var function } || Named(function.Name) is not { } kind)
        {
            return null;
        }

        // A `since` that is used without its version is still the marker, and an invalid one.
        var isSinceFactory = kind == MarkerKind.Since && ReturnsItsArgument(function, isFactory: true);
        return isSinceFactory || ReturnsItsArgument(function, isCalled) ? kind : null;
    }

    /// <summary>
    /// Whether a decorator, or the one that a factory makes, does no more than <c>return function</c>.
    /// </summary>
    private static bool ReturnsItsArgument(FunctionDeclaration function, bool isFactory)
    {
        if (function.Body is not { IsPlain: true, Exits: [_, ..] exits })
        {
            return false;
        }

        // One with several returns may serve both as `@marker` and as `@marker(...)`.
        var mayBeBare = !isFactory || exits.Length > 1;
        var mayBeFactory = isFactory || exits.Length > 1;
        return exits.All(exit => exit.Value switch
        {
            ParameterTerm { Position: 0 } argument => mayBeBare && argument.Function == function,
            FunctionTerm inner => mayBeFactory && ReturnsItsArgument(inner.Function, isFactory: false),
            _ => false,
        });
    }
}
