using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>From an annotation to the values that it describes.</summary>
internal static class Annotations
{
    public static Value Of(Term annotation, EvaluationContext context) =>
        InstancesOf(context.Evaluate(annotation), context);

    /// <summary>
    /// The value of something annotated. Where the annotation says nothing, as with a bare <c>Final</c>, what was
    /// assigned does.
    /// </summary>
    public static Value Declared(Term annotation, Term? assigned, EvaluationContext context)
    {
        if (context.Evaluate(annotation).FullName is "typing.Final" or "typing.ClassVar" or "typing.TypeAlias")
        {
            return context.Evaluate(assigned ?? Term.Unknown);
        }

        var declared = Of(annotation, context);
        if (declared.IsKnown || assigned is null || !context.Environment.IsWholeProgram)
        {
            return declared;
        }

        return context.Evaluate(assigned).Or(() => declared);
    }

    public static Value InstancesOf(Value type, EvaluationContext context) => type switch
    {
        // Annotations that promise nothing: the value is really of some other class.
        ClassValue { IsObject: true } => Value.Unknown,
        ClassValue plain => plain.Instance,
        TypeValue composed => composed.Instances,
        TypeVariableValue variable => OfVariable(variable, context),
        UnionValue several => Value.Union(several.Alternatives.Select(one => InstancesOf(one, context))),
        { FullName: "typing.Self" } => Generics.SelfIn(context),
        { FullName: "typing.LiteralString" } => context.Environment.Builtin("str"),
        _ => type == Value.None ? type : Value.Unknown,
    };

    private static Value OfVariable(TypeVariableValue variable, EvaluationContext context)
    {
        var solved = Generics.Resolve(variable.Name, context);
        if (solved.IsKnown || variable.Bound?.Value is not ClassValue bound)
        {
            return solved;
        }

        // Inside a generic function, all that its own code may rely on is the bound.
        var isInsideOwnCode = context is { Invocation: null, Self: null, Module.Source.IsProject: true };
        return isInsideOwnCode || context.Environment.IsWholeProgram ? InstancesOf(bound, context) : solved;
    }

    /// <summary>A class or a form of <c>typing</c> with arguments in brackets.</summary>
    public static Value Subscript(Value generic, ImmutableArray<Term> arguments, EvaluationContext context)
    {
        var origin = generic as ClassValue ?? (generic as TypeValue)?.Origin;
        if (arguments.IsEmpty)
        {
            return Value.Unknown;
        }

        return (origin?.FullName ?? generic.FullName) switch
        {
            "typing.Optional" => Union([arguments[0], Term.None], context),
            "typing.Union" => Union(arguments, context),
            "typing.Annotated" or "typing.Final" or "typing.ClassVar" or "typing.Required" or "typing.NotRequired"
                or "typing.ReadOnly" or "typing.Protected" or "dataclasses.InitVar" => Union([arguments[0]], context),
            "typing.Callable" when arguments.Length == 2 => new TypeValue(() => new CallableValue(() => Argument(1))),
            "typing.Literal" => new TypeValue(() => Value.Union(arguments.Select(context.Evaluate))),
            "builtins.type" => new TypeValue(
                () => Of(arguments[0], context).Map(value => (value as InstanceValue)?.Class ?? Value.Unknown), origin),
            "builtins.tuple" when arguments is not [_, LiteralTerm { Kind: LiteralKind.Ellipsis }] =>
                new TypeValue(() => new InstanceValue(origin!, Argument, arguments.Length), origin),
            _ when origin is not null => new TypeValue(() => new InstanceValue(origin, Argument), origin),
            _ => new TypeValue(() => Value.Unknown),
        };

        Value Argument(int position) => position < arguments.Length ? Of(arguments[position], context) : Value.Unknown;
    }

    public static TypeValue Union(ImmutableArray<Term> types, EvaluationContext context) =>
        new(() => Value.Union(types.Select(type => context.Evaluate(new TypedTerm(type)))));
}
