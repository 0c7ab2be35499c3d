using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Semantics;

internal enum Misplacement
{
    Nested, Signature, TwoTypes, NoTypeOrValue, Loop, OutsideConstructor, ClassVariable, Record, Protocol, TypeVariable,
    Function, Overload, LaterOverload,
}

/// <summary>Where the typing specification lets <c>Final</c> and <c>@final</c> stand.</summary>
internal static class FinalPlacement
{
    public static Misplacement? Of(Use use, Frame frame) => use switch
    {
        AnnotationUse annotation => InAnnotation(annotation, frame),
        ClassUse type when type.Class.Bases.Any(term => Mentions(term, frame)) => Misplacement.Nested,
        NameBinding binding when FinalNames.Declares(binding.Annotation, frame) => OfBinding(binding, frame),
        MemberUse { Written.Annotation: var annotation } when FinalNames.Declares(annotation, frame) =>
            FinalNames.AsBinding(use) is { } binding ? OfBinding(binding, frame) : Misplacement.OutsideConstructor,
        FunctionUse { Function: var function }
            when Promises.On(function, frame.Module).Find(MarkerKind.Final) is not null =>
            OfFunction(function, frame),
        _ => null,
    };

    private static Misplacement? InAnnotation(AnnotationUse use, Frame frame)
    {
        if (!Mentions(use.Annotation, frame))
        {
            return null;
        }

        var layers = Markers.Qualifiers(use.Annotation, frame).ToList();
        var finals = layers.FindAll(layer => layer.Form == "Final");
        return use.Place != AnnotationPlace.Variable ? Misplacement.Signature
            : finals is not [var final] || layers[^1].Arguments is [var type, ..] && Mentions(type, frame)
                ? Misplacement.Nested
            : final.Arguments.Length > 1 ? Misplacement.TwoTypes
            : null;
    }

    private static bool Mentions(Term type, Frame frame) =>
        Leaves(type, frame).Any(leaf => Markers.FormOf(leaf, frame) == "Final");

    /// <summary>The names in a type, less a <c>Literal</c>'s values and <c>Annotated</c>'s extras.</summary>
    private static IEnumerable<Term> Leaves(Term type, Frame frame) => Term.Leaves(type, part => part switch
    {
        IndexTerm index => index.Arguments
            .Take(Markers.FormOf(index.Receiver, frame) switch { "Literal" => 0, "Annotated" => 1, _ => int.MaxValue })
            .Prepend(index.Receiver),
        CollectionTerm several => several.Items,
        OperationTerm union => union.Operands,
        _ => null,
    });

    private static Misplacement? OfBinding(NameBinding binding, Frame frame)
    {
        var layers = Markers.Qualifiers(binding.Annotation, frame).ToList();
        var type = binding.Site.Scope.Class is { } declaration ? frame.Module.ClassOf(declaration) : null;
        var hasValue = binding.Kind != BindingKind.BareAnnotation;
        return type switch
        {
            not null when type.HasBase("typing.NamedTuple")
                || type.Lineage.Any(one => one.HasBase("typing.TypedDict")) =>
                Misplacement.Record,
            not null when type.HasBase("typing.Protocol") => Misplacement.Protocol,
            _ when !hasValue && layers[^1].Arguments.IsEmpty => Misplacement.NoTypeOrValue,
            _ when IsInLoop(binding) => Misplacement.Loop,

            // A dataclass needs `ClassVar[Final[...]]` to tell a constant from a field, whose type may be generic.
            _ when layers.Exists(layer => layer.Form == "ClassVar") =>
                type is not null && layers[^1].Form != "ClassVar" && Fields.MayHave(type)
                    ? null
                    : Misplacement.ClassVariable,
            not null when hasValue && Leaves(binding.Annotation!, frame).Any(leaf => IsParameterOf(type, leaf, frame))
                && !Fields.MayHave(type) => Misplacement.TypeVariable,
            _ => null,
        };
    }

    private static bool IsParameterOf(ClassValue type, Term leaf, Frame frame) =>
        frame.Evaluate(leaf) is TypeVariableValue variable && type.TypeParameters.Contains(variable.Name);

    // A loop's `else` runs once.
    private static bool IsInLoop(Use use)
    {
        for (var arm = use.Site.Arm; arm is not null; arm = arm.Outer)
        {
            if (((arm.Statement as ForStatement)?.Body ?? (arm.Statement as WhileStatement)?.Body) is [.., var last]
                && use.Span.Line <= last.Span.EndLine)
            {
                return true;
            }
        }

        return false;
    }

    private static Misplacement? OfFunction(FunctionDeclaration function, Frame frame)
    {
        if (function.Owner?.Members.GetValueOrDefault(function.Name)?.Value is not FunctionTerm last)
        {
            return function.Owner is null ? Misplacement.Function : null;
        }

        var whole = new FunctionValue(last.Function, frame);
        return !whole.IsOverload(function) ? null
            : !whole.IsOverload(last.Function) ? Misplacement.Overload
            : whole.Definitions[0] != function && function.Previous is FunctionTerm ? Misplacement.LaterOverload
            : null;
    }
}
