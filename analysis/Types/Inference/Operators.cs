using System.Globalization;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>Operators, subscripts, and the protocols behind <c>for</c>, <c>with</c> and <c>await</c>.</summary>
internal static class Operators
{
    /// <summary>The stem of an operator's methods: <c>add</c> for <c>__add__</c> and <c>__radd__</c>.</summary>
    public static string? Stem(OperationTerm operation) => (operation.Operator, operation.Operands.Length) switch
    {
        ("-", 1) => "neg",
        ("+", 1) => "pos",
        ("~", 1) => "invert",
        ("<", _) => "lt",
        ("<=", _) => "le",
        (">", _) => "gt",
        (">=", _) => "ge",
        ("==", _) => "eq",
        ("!=", _) => "ne",
        var (symbol, _) => symbol.TrimEnd('=') switch
        {
            "+" => "add",
            "-" => "sub",
            "*" => "mul",
            "/" => "truediv",
            "//" => "floordiv",
            "%" => "mod",
            "**" => "pow",
            "@" => "matmul",
            "&" => "and",
            "|" => "or",
            "^" => "xor",
            "<<" => "lshift",
            ">>" => "rshift",
            _ => null,
        },
    };

    public static Value Evaluate(OperationTerm operation, EvaluationContext context)
    {
        var operands = operation.Operands;
        switch (operation.Operator)
        {
            case "and" or "or":
                return Value.AllKnown(operands.Select(context.Evaluate));
            case OperationTerm.Format:
                return context.Environment.Builtin("str");
            case OperationTerm.Received when operands is [FunctionTerm generator]:
                return InjectedValues.Received(generator.Function, context.Environment);
            case OperationTerm.Slice:
                return context.Environment.Builtin("slice");
            case OperationTerm.Extended:
                return context.Evaluate(operands[0]).Map(table =>
                    table is InstanceValue { Class.Module.Source.IsPython: true } own ? own.Class.Instance : table);
            case "|" when operands.Any(operand => IsType(context.Evaluate(operand))):
                return Annotations.Union(operands, context);
            case "<" or "<=" or ">" or ">=" or "==" or "!=":
                return Value.Unknown;
            default:
                return Stem(operation) is { } stem && !operands.IsEmpty
                    ? context.Evaluate(operands[0]).Map(left => Applied(left, stem))
                    : Value.Unknown;
        }

        // A number leaves the operation to a wider one, an array or whatever else stands on its right.
        Value Applied(Value left, string stem) =>
            operands is [_, var right] && Width(left) is { } width && !(Width(context.Evaluate(right)) <= width)
                ? Value.Unknown
                : Invoke(left, $"__{stem}__", context, [.. operands.Skip(1)]);
    }

    public static bool IsType(Value value) =>
        value is ClassValue or TypeValue or TypeVariableValue
        || value == Value.None
        || value is NamedValue && value.FullName?.StartsWith("typing.", StringComparison.Ordinal) == true;

    public static Value Index(IndexTerm index, EvaluationContext context) =>
        context.Evaluate(index.Receiver).Map(receiver => Index(receiver, index, context));

    public static Value Through(Protocol protocol, Value operand, EvaluationContext context) =>
        operand.Map(value => ThroughOne(protocol, value, context));

    private static int? Width(Value number) => (number as InstanceValue)?.Class.FullName switch
    {
        "builtins.bool" or "builtins.int" => 0,
        "builtins.float" => 1,
        _ => null,
    };

    private static Value Index(Value receiver, IndexTerm index, EvaluationContext context) => receiver switch
    {
        InstanceValue { Length: { } length } tuple when index.Index is LiteralTerm { Kind: LiteralKind.Int } literal =>
            int.TryParse(literal.Value, CultureInfo.InvariantCulture, out var at) && at < length
                ? tuple.Item(at)
                : Value.Unknown,
        InstanceValue table when SyntacticNames.Text(index.Index) is { } key && table.Class.HasBase("typing.TypedDict") =>
            ClassLookup.Own(table.Class, table, key)?.Declared ?? Value.Unknown,
        InstanceValue => Invoke(receiver, "__getitem__", context, index.Index),
        ClassValue type when type.Inherits("enum.Enum") => type.Instance,
        _ when IsType(receiver) => Annotations.Subscript(receiver, index.Arguments, context),
        _ => Value.Unknown,
    };

    private static Value ThroughOne(Protocol protocol, Value value, EvaluationContext context) => (value, protocol) switch
    {
        (YieldingValue yielding, _) => yielding.Through(protocol),
        (ClassValue type, Protocol.Element) when type.Inherits("enum.Enum") => type.Instance,
        (not InstanceValue, _) => Value.Unknown,
        (_, Protocol.Element) => Invoke(value, "__iter__", context).Map(iterator => iterator is YieldingValue items
            ? items.Through(protocol)
            : Invoke(iterator, "__next__", context)),
        (_, Protocol.AsyncElement) => Invoke(value, "__aiter__", context).Map(iterator => iterator is YieldingValue items
            ? items.Through(protocol)
            : Through(Protocol.Await, Invoke(iterator, "__anext__", context), context)),
        (_, Protocol.Enter) => Invoke(value, "__enter__", context),
        (_, Protocol.AsyncEnter) => Through(Protocol.Await, Invoke(value, "__aenter__", context), context),
        _ => Invoke(value, "__await__", context) is InstanceValue { Class.FullName: "typing.Generator" } generator
            ? generator.Argument(2)
            : Value.Unknown,
    };

    private static Value Invoke(Value receiver, string method, EvaluationContext context, params Term[] arguments) =>
        receiver is InstanceValue
            ? context.Evaluate(new CallTerm(
                new MemberTerm(new ValueTerm(receiver), method),
                [.. arguments.Select(argument => new ArgumentTerm(ArgumentKind.Positional, null, argument))]))
            : Value.Unknown;
}
