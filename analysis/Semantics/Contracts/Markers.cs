using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Recognises markers, through any alias, re-export or <c>TYPE_CHECKING</c> branch.</summary>
internal static class Markers
{
    private const string Typing = "typing.";

    public static IEnumerable<ApiMarker> On(ImmutableArray<Term> decorators, EvaluationContext context) =>
        decorators.Select(decorator => Of(new TermInContext(decorator, context.Module.Context))).OfType<ApiMarker>();

    /// <summary>The marks in an annotation: <c>Final</c>, <c>Protected</c> and <c>SinceVersion(...)</c>.</summary>
    public static IEnumerable<ApiMarker> In(Term? annotation, EvaluationContext context) =>
        Qualifiers(annotation, context).SelectMany(layer => layer.Form switch
        {
            "Final" => [new ApiMarker(MarkerKind.Final, null)],
            "Protected" => [new ApiMarker(MarkerKind.Protected, null)],
            "Annotated" => layer.Arguments.Skip(1).OfType<CallTerm>()
                .Where(extra => FormOf(extra.Callee, context) == "SinceVersion")
                .Select(extra => new ApiMarker(MarkerKind.Since, new CallInContext(extra, context))),
            _ => [],
        });

    /// <summary>The forms that stand around an annotation's type, outermost first.</summary>
    public static IEnumerable<(string Form, ImmutableArray<Term> Arguments)> Qualifiers(Term? annotation, EvaluationContext context)
    {
        for (var term = annotation; term is not null; term = (term as IndexTerm)?.Arguments.FirstOrDefault())
        {
            var form = FormOf((term as IndexTerm)?.Receiver ?? term, context);
            if (form is not ("Final" or "Protected" or "Annotated" or "ClassVar"))
            {
                yield break;
            }

            yield return (form, (term as IndexTerm)?.Arguments ?? []);
        }
    }

    /// <summary>The form of <c>typing</c> that a term means, such as <c>Final</c>.</summary>
    public static string? FormOf(Term term, EvaluationContext context) =>
        context.Evaluate(term).Alternatives.Select(FormOf).FirstOrDefault(form => form is not null);

    private static string? FormOf(Value value) => value switch
    {
        NamedValue { FullName: { } name } when name.StartsWith(Typing, StringComparison.Ordinal) =>
            name[Typing.Length..],

        // These two are in no release of typing, so a library that wants them writes its own.
        ClassValue { Declaration.Name: "SinceVersion" or "Protected" } own => own.Declaration.Name,
        FunctionValue { Declaration.Name: "SinceVersion" } => "SinceVersion",
        _ => null,
    };

    private static ApiMarker? Of(TermInContext decorator)
    {
        if (decorator.Term is not CallTerm && KindOf(decorator, isCalled: false) is { } bare)
        {
            return new ApiMarker(bare, null);
        }

        // `needs_two = since(version="2")` is followed back to its call.
        var made = Definitions.Trail(decorator).FirstOrDefault(step => step.Term is CallTerm);
        return made.Term is CallTerm call && KindOf(made with { Term = call.Callee }, isCalled: true) is { } kind
            ? new ApiMarker(kind, new CallInContext(call, made.Context))
            : null;
    }

    private static MarkerKind? KindOf(TermInContext decorator, bool isCalled) => decorator.Value.Alternatives
        .Select(value => KindOf(value, decorator.Context.Environment, isCalled)).FirstOrDefault(kind => kind is not null);

    private static MarkerKind? KindOf(Value decorator, PythonEnvironment environment, bool isCalled) => decorator switch
    {
        _ when environment.Environments.Aliases.Of(decorator, environment) is { } name => Named(name),
        NamedValue when FormOf(decorator) is { } form => Named(form),

        // A `since` that is used without its version is still the marker, and an invalid one.
        FunctionValue { Declaration: var function } when Named(function.Name) is { } kind
            && (OnlyMarks(function, isCalled) || kind == MarkerKind.Since && OnlyMarks(function, true)) => kind,
        _ => null,
    };

    /// <summary>Whether a decorator, or the one that a factory makes, only hands its argument back.</summary>
    private static bool OnlyMarks(FunctionDeclaration function, bool isFactory) =>
        function.Body is { IsPlain: true, Outcomes: [_, ..] outcomes } && outcomes.All(outcome => outcome.Value switch
        {
            ParameterTerm { Position: 0 } given => given.Function == function && (!isFactory || outcomes.Length > 1),
            FunctionTerm made => (isFactory || outcomes.Length > 1) && OnlyMarks(made.Function, isFactory: false),
            _ => false,
        });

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
}
