using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

internal enum MarkerKind { Final, Protected, Internal, Override, Deprecated, Since }

/// <summary>A promise that a decorator or an annotation makes.</summary>
/// <param name="Call">Its arguments, where it takes any.</param>
internal sealed record Mark(MarkerKind Kind, PlacedCall? Call)
{
    /// <summary>Its one piece of text: a deprecation's message, or a version.</summary>
    public string? Text => Call is { Call.Arguments: [var first, ..], Frame: var frame }
        ? Spelling.Text(Definitions.Follow(new Placed(first.Value, frame)).Term)
        : null;
}

/// <summary>Recognises markers, through any alias, re-export or <c>TYPE_CHECKING</c> branch.</summary>
internal static class Markers
{
    public static IEnumerable<Mark> On(ImmutableArray<Term> decorators, Frame frame) =>
        decorators.Select(decorator => Of(new Placed(decorator, frame.Module.Frame))).OfType<Mark>();

    /// <summary>The marks in an annotation's qualifiers: <c>Final</c>, <c>Protected</c> and <c>Annotated[..., SinceVersion(...)]</c>.</summary>
    public static IEnumerable<Mark> In(Term? annotation, Frame frame)
    {
        for (var term = annotation; term is not null;)
        {
            var arguments = (term as IndexTerm)?.Arguments ?? [];
            var form = FormOf((term as IndexTerm)?.Receiver ?? term, frame);
            if (form is "Final" or "Protected")
            {
                yield return new Mark(form == "Final" ? MarkerKind.Final : MarkerKind.Protected, null);
            }

            foreach (var extra in form == "Annotated" ? arguments.Skip(1).OfType<CallTerm>() : [])
            {
                if (FormOf(extra.Callee, frame) == "SinceVersion")
                {
                    yield return new Mark(MarkerKind.Since, new PlacedCall(extra, frame));
                }
            }

            term = form is "Final" or "Protected" or "Annotated" or "ClassVar" ? arguments.FirstOrDefault() : null;
        }
    }

    /// <summary>The form of <c>typing</c> that a term means, such as <c>Final</c>.</summary>
    public static string? FormOf(Term term, Frame frame) => frame.Evaluate(term).Alternatives.Select(value => value switch
    {
        NamedValue { FullName: ['t', 'y', 'p', 'i', 'n', 'g', '.', .. var form] } => form,

        // These two are in no release of typing, so a library that wants them writes its own.
        ClassValue { Declaration.Name: "SinceVersion" or "Protected" } own => own.Declaration.Name,
        FunctionValue { Declaration.Name: "SinceVersion" } => "SinceVersion",
        _ => null,
    }).FirstOrDefault(form => form is not null);

    private static Mark? Of(Placed decorator)
    {
        // `needs_two = since(version="2")` is followed back to its call.
        var made = Definitions.Trail(decorator).FirstOrDefault(step => step.Term is CallTerm);
        var call = made.Term as CallTerm;
        var kind = KindOf(decorator.Term is CallTerm ? Value.Unknown : decorator.Value, decorator.Frame.World, isCalled: false);
        return kind is not null || call is null
            ? kind is null ? null : new Mark(kind.Value, null)
            : KindOf(made.Frame.Evaluate(call.Callee), made.Frame.World, isCalled: true) is { } called
                ? new Mark(called, new PlacedCall(call, made.Frame))
                : null;
    }

    private static MarkerKind? KindOf(Value decorator, World world, bool isCalled) => decorator.Alternatives.Select(value => value switch
    {
        NamedValue { FullName: ['t', 'y', 'p', 'i', 'n', 'g', '.', .. var name] } => Named(name),
        _ when world.Universe.Aliases.Of(value, world) is { } name => Named(name),
        FunctionValue function when Named(function.Declaration.Name) is { } kind && OnlyMarks(function.Declaration, isCalled) => kind,
        _ => null,
    }).FirstOrDefault(kind => kind is not null);

    /// <summary>Whether a decorator, or the one that a factory makes, only hands its argument back.</summary>
    private static bool OnlyMarks(FunctionDeclaration function, bool isFactory) =>
        function.Body is { IsPlain: true, Outcomes: [_, ..] outcomes } && outcomes.All(outcome => outcome.Value switch
        {
            ParameterTerm { Position: 0 } given => given.Function == function && (!isFactory || outcomes.Length > 1),
            FunctionTerm made => (isFactory || outcomes.Length > 1) && OnlyMarks(made.Function, isFactory: false),
            _ => false,
        });

    private static MarkerKind? Named(string name) => name switch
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
