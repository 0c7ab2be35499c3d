using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A place where <c>Final</c> or <c>@final</c> may not stand.</summary>
internal enum Misplacement
{
    Nested,
    Signature,
    TwoTypes,
    NoTypeOrValue,
    Loop,
    OutsideConstructor,
    ClassVariable,
    Record,
    Protocol,
    ProtocolMethod,
    TypeVariable,
    Function,
    Overload,
    LaterOverload,
}

/// <summary>Holds <c>Final</c> and <c>@final</c> to the places that the typing specification allows.</summary>
internal static class FinalPlacement
{
    public static Misplacement? Of(Use use, EvaluationContext context) => use switch
    {
        AnnotationUse annotation => InAnnotation(annotation, context),
        ClassUse type when type.Class.Bases.Any(term => MentionsFinal(term, context)) => Misplacement.Nested,
        NameBinding binding when FinalNames.IsFinal(binding.Annotation, context) => OfBinding(binding, context),
        MemberUse write when FinalNames.IsFinal(write.Written?.Annotation, context) => OfAttribute(write, context),
        FunctionUse definition => OfFunction(definition.Function, context),
        _ => null,
    };

    private static Misplacement? InAnnotation(AnnotationUse use, EvaluationContext context)
    {
        if (!MentionsFinal(use.Annotation, context))
        {
            return null;
        }

        if (use.Place != AnnotationPlace.Variable)
        {
            return Misplacement.Signature;
        }

        var qualifiers = Markers.Qualifiers(use.Annotation, context).ToList();
        if (qualifiers.FindAll(qualifier => qualifier.Form == "Final") is not [var final])
        {
            return Misplacement.Nested;
        }

        if (qualifiers[^1].Arguments is [var innerType, ..] && MentionsFinal(innerType, context))
        {
            return Misplacement.Nested;
        }

        return final.Arguments.Length > 1 ? Misplacement.TwoTypes : null;
    }

    private static bool MentionsFinal(Term type, EvaluationContext context) =>
        NamesIn(type, context).Any(name => Markers.FormOf(name, context) == "Final");

    private static IEnumerable<Term> NamesIn(Term type, EvaluationContext context) =>
        Term.Leaves(type, part => part switch
        {
            IndexTerm subscript => TypeArguments(subscript, context).Prepend(subscript.Receiver),
            CollectionTerm several => several.Items,
            OperationTerm union => union.Operands,
            _ => null,
        });

    /// <summary>A <c>Literal</c>'s values and <c>Annotated</c>'s metadata are no types.</summary>
    private static IEnumerable<Term> TypeArguments(IndexTerm subscript, EvaluationContext context) =>
        Markers.FormOf(subscript.Receiver, context) switch
        {
            "Literal" => [],
            "Annotated" => subscript.Arguments.Take(1),
            _ => subscript.Arguments,
        };

    private static Misplacement? OfAttribute(MemberUse write, EvaluationContext context) =>
        FinalNames.AsBinding(write) is { } binding ? OfBinding(binding, context) : Misplacement.OutsideConstructor;

    private static Misplacement? OfBinding(NameBinding binding, EvaluationContext context)
    {
        var owner = binding.FlowContext.Scope.Class is { } declaration ? context.Module.ClassOf(declaration) : null;
        if (owner is not null && IsRecord(owner))
        {
            return Misplacement.Record;
        }

        if (owner is not null && owner.HasBase("typing.Protocol"))
        {
            return Misplacement.Protocol;
        }

        var qualifiers = Markers.Qualifiers(binding.Annotation, context).ToList();
        var hasValue = binding.Kind != BindingKind.BareAnnotation;
        if (!hasValue && qualifiers[^1].Arguments.IsEmpty)
        {
            return Misplacement.NoTypeOrValue;
        }

        if (IsInLoopBody(binding))
        {
            return Misplacement.Loop;
        }

        // A dataclass needs `ClassVar[Final[...]]` to tell a constant from a field.
        var mayBeDataclass = owner is not null && FieldClasses.MayHaveFields(owner);
        if (qualifiers.Exists(qualifier => qualifier.Form == "ClassVar"))
        {
            var isClassVarOutside = qualifiers[^1].Form != "ClassVar";
            return mayBeDataclass && isClassVarOutside ? null : Misplacement.ClassVariable;
        }

        // A field is no value that all instances share, so its type may be generic.
        if (owner is null || !hasValue || mayBeDataclass)
        {
            return null;
        }

        var isGeneric = NamesIn(binding.Annotation!, context).Any(name => IsTypeParameter(name, owner, context));
        return isGeneric ? Misplacement.TypeVariable : null;
    }

    private static bool IsRecord(ClassValue type) =>
        type.HasBase("typing.NamedTuple") || type.Lineage.Any(ancestor => ancestor.HasBase("typing.TypedDict"));

    private static bool IsTypeParameter(Term name, ClassValue type, EvaluationContext context) =>
        context.Evaluate(name) is TypeVariableValue variable && type.TypeParameters.Contains(variable.Name);

    /// <summary>A loop's <c>else</c> runs once, and does not count.</summary>
    private static bool IsInLoopBody(Use use)
    {
        for (var branch = use.FlowContext.Branch; branch is not null; branch = branch.Outer)
        {
            var body = branch.Statement switch
            {
                ForStatement loop => loop.Body,
                WhileStatement loop => loop.Body,
                _ => [],
            };
            if (body is [.., var last] && use.Span.Line <= last.Span.EndLine)
            {
                return true;
            }
        }

        return false;
    }

    private static Misplacement? OfFunction(FunctionDeclaration definition, EvaluationContext context)
    {
        if (!Contracts.On(definition, context.Module).Has(MarkerKind.Final))
        {
            return null;
        }

        if (definition.Owner is not { } owner)
        {
            return Misplacement.Function;
        }

        if (context.Module.ClassOf(owner).HasBase("typing.Protocol"))
        {
            return Misplacement.ProtocolMethod;
        }

        if (owner.Members.GetValueOrDefault(definition.Name)?.Value is not FunctionTerm last)
        {
            return null;
        }

        var method = new FunctionValue(last.Function, context);
        if (!method.IsOverload(definition))
        {
            return null;
        }

        var hasImplementation = !method.IsOverload(last.Function);
        if (hasImplementation)
        {
            return Misplacement.Overload;
        }

        var isLaterOverload = method.Definitions[0] != definition && definition.Previous is FunctionTerm;
        return isLaterOverload ? Misplacement.LaterOverload : null;
    }
}
