using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

internal enum Misplacement
{
    Nested, Signature, TwoTypes, NoTypeOrValue, Loop, OutsideConstructor, ClassVariable, Record, Protocol, TypeVariable,
    Function, Overload, LaterOverload,
}

/// <summary>Where the typing specification lets <c>Final</c> and <c>@final</c> stand.</summary>
internal static class FinalPlacement
{
    public static Misplacement? Of(Use use, EvaluationContext context) => use switch
    {
        AnnotationUse annotation => InAnnotation(annotation, context),
        ClassUse type when type.Class.Bases.Any(term => Mentions(term, context)) => Misplacement.Nested,
        NameBinding binding when FinalNames.Declares(binding.Annotation, context) => OfBinding(binding, context),
        MemberUse { Written.Annotation: var annotation } when FinalNames.Declares(annotation, context) =>
            FinalNames.AsBinding(use) is { } binding ? OfBinding(binding, context) : Misplacement.OutsideConstructor,
        FunctionUse { Function: var function }
            when Contracts.On(function, context.Module).Find(MarkerKind.Final) is not null =>
            OfFunction(function, context),
        _ => null,
    };

    private static Misplacement? InAnnotation(AnnotationUse use, EvaluationContext context)
    {
        if (!Mentions(use.Annotation, context))
        {
            return null;
        }

        var layers = Markers.Qualifiers(use.Annotation, context).ToList();
        var finals = layers.FindAll(layer => layer.Form == "Final");
        return use.Place != AnnotationPlace.Variable ? Misplacement.Signature
            : finals is not [var final] || layers[^1].Arguments is [var type, ..] && Mentions(type, context)
                ? Misplacement.Nested
            : final.Arguments.Length > 1 ? Misplacement.TwoTypes
            : null;
    }

    private static bool Mentions(Term type, EvaluationContext context) =>
        Leaves(type, context).Any(leaf => Markers.FormOf(leaf, context) == "Final");

    /// <summary>The names in a type, less a <c>Literal</c>'s values and <c>Annotated</c>'s extras.</summary>
    private static IEnumerable<Term> Leaves(Term type, EvaluationContext context) => Term.Leaves(type, part => part switch
    {
        IndexTerm index => index.Arguments
            .Take(Markers.FormOf(index.Receiver, context) switch { "Literal" => 0, "Annotated" => 1, _ => int.MaxValue })
            .Prepend(index.Receiver),
        CollectionTerm several => several.Items,
        OperationTerm union => union.Operands,
        _ => null,
    });

    private static Misplacement? OfBinding(NameBinding binding, EvaluationContext context)
    {
        var layers = Markers.Qualifiers(binding.Annotation, context).ToList();
        var type = binding.FlowContext.Scope.Class is { } declaration ? context.Module.ClassOf(declaration) : null;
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
                type is not null && layers[^1].Form != "ClassVar" && FieldClasses.MayHave(type)
                    ? null
                    : Misplacement.ClassVariable,
            not null when hasValue && Leaves(binding.Annotation!, context).Any(leaf => IsParameterOf(type, leaf, context))
                && !FieldClasses.MayHave(type) => Misplacement.TypeVariable,
            _ => null,
        };
    }

    private static bool IsParameterOf(ClassValue type, Term leaf, EvaluationContext context) =>
        context.Evaluate(leaf) is TypeVariableValue variable && type.TypeParameters.Contains(variable.Name);

    // A loop's `else` runs once.
    private static bool IsInLoop(Use use)
    {
        for (var arm = use.FlowContext.Arm; arm is not null; arm = arm.Outer)
        {
            if (((arm.Statement as ForStatement)?.Body ?? (arm.Statement as WhileStatement)?.Body) is [.., var last]
                && use.Span.Line <= last.Span.EndLine)
            {
                return true;
            }
        }

        return false;
    }

    private static Misplacement? OfFunction(FunctionDeclaration function, EvaluationContext context)
    {
        if (function.Owner?.Members.GetValueOrDefault(function.Name)?.Value is not FunctionTerm last)
        {
            return function.Owner is null ? Misplacement.Function : null;
        }

        var whole = new FunctionValue(last.Function, context);
        return !whole.IsOverload(function) ? null
            : !whole.IsOverload(last.Function) ? Misplacement.Overload
            : whole.Definitions[0] != function && function.Previous is FunctionTerm ? Misplacement.LaterOverload
            : null;
    }
}
