using System.Collections.Immutable;
using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Finds what a type variable stands for in a call, by laying each parameter's annotation over its argument:
/// <c>dict[str, T]</c> over a <c>dict[str, Circle]</c> makes <c>T</c> a <c>Circle</c>.
/// </summary>
internal sealed class Unification(string variable, EvaluationContext call)
{
    /// <summary>An alias may hold itself, as <c>Json = list["Json"]</c> does.</summary>
    private const int DeepestAnnotation = 6;

    /// <summary>Null when no parameter's annotation holds the variable.</summary>
    /// <param name="call">The context that the call entered.</param>
    public static Value? Solve(string variable, EvaluationContext call)
    {
        var binding = call.Invocation!;
        var unification = new Unification(variable, call);
        var solutions = new List<Value>();
        var isMentioned = false;
        foreach (var (position, parameter) in binding.Function.Parameters.Index())
        {
            if (parameter.Annotation is not { } annotation || !unification.Mentions(annotation, 0))
            {
                continue;
            }

            isMentioned = true;
            var bound = position == 0 ? binding.Bound : null;
            if ((bound ?? binding.Argument(position)?.Value) is { } argument)
            {
                solutions.Add(unification.Match(annotation, argument, 0));
            }
        }

        return isMentioned ? Value.Union(solutions.DefaultIfEmpty(Value.Unknown)) : null;
    }

    private bool Mentions(Term annotation, int depth) => depth < DeepestAnnotation && annotation switch
    {
        IndexTerm generic => generic.Arguments.Any(argument => Mentions(argument, depth + 1)),
        OperationTerm { Operator: "|" } union => union.Operands.Any(part => Mentions(part, depth + 1)),
        _ => call.Module.Context.Evaluate(annotation) is TypeVariableValue found && found.Name == variable,
    };

    /// <summary>What the variable is, where an annotation that mentions it describes a value.</summary>
    private Value Match(Term annotation, Value value, int depth) => annotation switch
    {
        OperationTerm union => MatchUnion(union.Operands, value, depth),
        IndexTerm generic => value.Map(one => MatchGeneric(generic, one, depth)),
        _ => value,
    };

    /// <summary>In <c>list[T] | T</c> a list is matched with the list, and anything else with the variable.</summary>
    private Value MatchUnion(ImmutableArray<Term> parts, Value value, int depth)
    {
        var mentioning = parts.Where(part => Mentions(part, depth)).OrderBy(part => part is not IndexTerm).ToList();
        return value.Map(one => mentioning
            .Select(part => Match(part, one, depth + 1))
            .FirstOrDefault(solution => solution.IsKnown, Value.Unknown));
    }

    private Value MatchGeneric(IndexTerm generic, Value value, int depth)
    {
        var form = call.Module.Context.Evaluate(generic.Receiver);
        var origin = form as ClassValue ?? (form as TypeValue)?.Origin;
        var arguments = generic.Arguments;
        var name = origin?.FullName ?? form.FullName;
        if (name is "typing.Optional" or "typing.Union" or "typing.Annotated")
        {
            return MatchUnion(arguments, value, depth);
        }

        var position = arguments.TakeWhile(argument => !Mentions(argument, depth)).Count();
        var inner = name switch
        {
            _ when position == arguments.Length => Value.Unknown,
            "builtins.type" => Annotations.InstancesOf(value, call),
            "typing.Callable" => CallResults.Result(value, CallResults.Open(call)),
            _ => TypeArgument(value, origin, position, generic),
        };
        return inner == Value.Unknown ? inner : Match(arguments[position], inner, depth + 1);
    }

    private Value TypeArgument(Value value, ClassValue? origin, int position, IndexTerm generic)
    {
        if (value is InstanceValue instance && origin is not null && Generics.As(instance, origin) is { } viewed)
        {
            var isFixedTuple = viewed.Length > position && generic.Arguments is not [_, LiteralTerm];
            return isFixedTuple ? viewed.Item(position) : viewed.Argument(position);
        }

        // A class need not derive from a protocol to follow it, and a generator has no class here.
        return ProtocolOf(origin, position, generic) is { } protocol
            ? Operators.Through(protocol, value, call)
            : Value.Unknown;
    }

    /// <summary>The protocol that gives a type argument of an abstract class, going by the methods it has.</summary>
    private static Protocol? ProtocolOf(ClassValue? origin, int position, IndexTerm generic)
    {
        if (origin is null)
        {
            // The standard library's aliases for what can be awaited.
            var isAwaitable = SyntacticNames.Last(generic.Receiver) is "_CoroutineLike" or "_FutureLike";
            return isAwaitable ? Protocol.Await : null;
        }

        if (Has("__await__"))
        {
            return position == generic.Arguments.Length - 1 ? Protocol.Await : null;
        }

        return position switch
        {
            0 when Has("__enter__") => Protocol.Enter,
            0 when Has("__aenter__") => Protocol.AsyncEnter,
            0 when Has("__aiter__") => Protocol.AsyncElement,
            0 when Has("__iter__") || Has("__next__") || Has("__reversed__") => Protocol.Element,
            _ => null,
        };

        bool Has(string method) => ClassLookup.Declared(origin, method) is not null;
    }
}
