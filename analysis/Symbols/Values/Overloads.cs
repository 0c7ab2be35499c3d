using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Symbols;

/// <summary>Chooses among a function's overloads, as far as the arguments are known.</summary>
internal static class Overloads
{
    /// <summary>The overloads that a call may select. The list ends at the first that it surely does.</summary>
    public static IReadOnlyList<FunctionDeclaration> Matching(FunctionValue function, PlacedCall? site)
    {
        if (function.Signatures.Count == 1)
        {
            return function.Signatures;
        }

        var matching = new List<FunctionDeclaration>();
        foreach (var overload in function.Signatures)
        {
            var accepts = Accepts(function.Enter(overload, site));
            if (accepts != false)
            {
                matching.Add(overload);
            }

            if (accepts == true)
            {
                break;
            }
        }

        return matching.Count > 0 ? matching : function.Signatures;
    }

    private static bool? Accepts(Frame frame)
    {
        var invocation = frame.Invocation!;
        if (!invocation.Fits())
        {
            return false;
        }

        bool? all = invocation.IsOpen ? null : true;
        var parameters = invocation.Function.Parameters;
        for (var position = 0; position < parameters.Length && all != false; position++)
        {
            if (parameters[position].Annotation is not { } annotation)
            {
                continue;
            }

            // An overload for one kind of self, or for some kind of *args, is never ruled in or out.
            all &= invocation.Argument(position) is { } argument ? Admits(annotation, frame.Module.Frame, argument)
                : parameters[position].Default is null ? null
                : true;
        }

        return all;
    }

    private static bool? Admits(Term annotation, Frame frame, Placed argument)
    {
        if (annotation is OperationTerm { Operator: "|" } union)
        {
            return union.Operands.Aggregate((bool?)false, (any, operand) => any | Admits(operand, frame, argument));
        }

        if (annotation is IndexTerm index && frame.Evaluate(index.Receiver).FullName == "typing.Literal")
        {
            return argument.Term is LiteralTerm literal && index.Arguments.All(item => item is LiteralTerm)
                ? index.Arguments.Contains(literal)
                : null;
        }

        if (frame.Evaluate(annotation) is TypeVariableValue or { FullName: "typing.Any" or "builtins.object" })
        {
            return annotation is TypeVariableTerm ? null : true;
        }

        var verdicts = argument.Value.Alternatives
            .Select(given => Types.Of(annotation, frame).Alternatives.Aggregate((bool?)false, (any, wanted) => any | IsA(given, wanted)))
            .Distinct().ToList();
        return verdicts is [var verdict] ? verdict : null;
    }

    private static bool? IsA(Value given, Value wanted) => (given, wanted) switch
    {
        _ when given == Value.None && wanted == Value.None => true,
        (InstanceValue, _) when wanted == Value.None => false,
        (_, InstanceValue type) when type.Class.HasBase("typing.Protocol") => null,
        (_, InstanceValue) when given == Value.None => false,
        (InstanceValue one, InstanceValue type) when one.Class.Order.Contains(type.Class) =>
            type.Class.TypeParameters.IsEmpty ? true : null,
        (InstanceValue { Class.FullName: "builtins.int" or "builtins.bool" }, InstanceValue { Class.FullName: "builtins.float" }) =>
            true,
        (InstanceValue one, InstanceValue type) when !one.Class.Order.Contains(null) && !type.Class.Order.Contains(null)
            && !type.Class.Order.Contains(one.Class) => false,
        _ => null,
    };
}
