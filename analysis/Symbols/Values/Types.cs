using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Symbols;

/// <summary>From an annotation to the values that it describes.</summary>
internal static class Types
{
    public static Value Of(Term annotation, Frame frame) => InstancesOf(frame.Evaluate(annotation), frame);

    /// <summary>
    /// The value of something annotated. Where the annotation says nothing, as with a bare <c>Final</c>, what was
    /// assigned does.
    /// </summary>
    public static Value Declared(Term annotation, Term? assigned, Frame frame) =>
        frame.Evaluate(annotation).FullName is "typing.Final" or "typing.ClassVar" or "typing.TypeAlias"
            ? frame.Evaluate(assigned ?? Term.Unknown)
            : Of(annotation, frame);

    public static Value InstancesOf(Value type, Frame frame) => type switch
    {
        // Annotations that promise nothing: the value is really of some other class.
        ClassValue { IsObject: true } => Value.Unknown,
        ClassValue plain => plain.Instance,
        TypeValue composed => composed.Instances,

        // Inside a generic function, all that its own code may rely on is the bound.
        TypeVariableValue { Bound: { Value: ClassValue bound } }
            when frame is { Invocation: null, Self: null, Module.Shelf.IsProject: true } => InstancesOf(bound, frame),
        TypeVariableValue variable => Generics.Resolve(variable.Name, frame),
        UnionValue several => Value.Union(several.Alternatives.Select(one => InstancesOf(one, frame))),
        { FullName: "typing.Self" } => Generics.SelfIn(frame),
        { FullName: "typing.LiteralString" } => frame.World.Builtin("str"),
        _ => type == Value.None ? type : Value.Unknown,
    };

    /// <summary>A class or a form of <c>typing</c> with arguments in brackets.</summary>
    public static Value Subscript(Value generic, ImmutableArray<Term> arguments, Frame frame)
    {
        var origin = generic as ClassValue ?? (generic as TypeValue)?.Origin;
        if (arguments.IsEmpty)
        {
            return Value.Unknown;
        }

        return (origin?.FullName ?? generic.FullName) switch
        {
            "typing.Optional" => Union([arguments[0], Term.None], frame),
            "typing.Union" => Union(arguments, frame),
            "typing.Annotated" or "typing.Final" or "typing.ClassVar" or "typing.Required" or "typing.NotRequired"
                or "typing.ReadOnly" or "typing.Protected" or "dataclasses.InitVar" => Union([arguments[0]], frame),
            "typing.Callable" when arguments.Length == 2 => new TypeValue(() => new CallableValue(() => Argument(1))),
            "typing.Literal" => new TypeValue(() => Value.Union(arguments.Select(frame.Evaluate))),
            "builtins.type" => new TypeValue(
                () => Of(arguments[0], frame).Map(value => (value as InstanceValue)?.Class ?? Value.Unknown), origin),
            "builtins.tuple" when arguments is not [_, LiteralTerm { Kind: LiteralKind.Ellipsis }] =>
                new TypeValue(() => new InstanceValue(origin!, Argument, arguments.Length), origin),
            _ when origin is not null => new TypeValue(() => new InstanceValue(origin, Argument), origin),
            _ => new TypeValue(() => Value.Unknown),
        };

        Value Argument(int position) => position < arguments.Length ? Of(arguments[position], frame) : Value.Unknown;
    }

    public static TypeValue Union(ImmutableArray<Term> types, Frame frame) =>
        new(() => Value.Union(types.Select(type => frame.Evaluate(new TypedTerm(type)))));
}
