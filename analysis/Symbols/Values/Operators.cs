using System.Globalization;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Symbols;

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

    public static Value Evaluate(OperationTerm operation, Frame frame)
    {
        var operands = operation.Operands;
        switch (operation.Operator)
        {
            case "and" or "or":
                return Value.AllKnown(operands.Select(frame.Evaluate));
            case OperationTerm.Format:
                return frame.World.Builtin("str");
            case OperationTerm.Received when operands is [FunctionTerm generator]:
                return Frameworks.Received(generator.Function, frame.World);
            case OperationTerm.Slice:
                return frame.World.Builtin("slice");
            case OperationTerm.Extended:
                return frame.Evaluate(operands[0]).Map(table =>
                    table is InstanceValue { Class.Module.Shelf.IsPython: true } own ? own.Class.Instance : table);
            case "|" when operands.Any(operand => IsType(frame.Evaluate(operand))):
                return Types.Union(operands, frame);
            case "<" or "<=" or ">" or ">=" or "==" or "!=":
                return Value.Unknown;
            default:
                return Stem(operation) is { } stem && !operands.IsEmpty
                    ? frame.Evaluate(operands[0]).Map(left => Applied(left, stem))
                    : Value.Unknown;
        }

        // A number leaves the operation to a wider one, an array or whatever else stands on its right.
        Value Applied(Value left, string stem) =>
            operands is [_, var right] && Width(left) is { } width && !(Width(frame.Evaluate(right)) <= width)
                ? Value.Unknown
                : Invoke(left, $"__{stem}__", frame, [.. operands.Skip(1)]);
    }

    public static bool IsType(Value value) =>
        value is ClassValue or TypeValue or TypeVariableValue
        || value == Value.None
        || value is NamedValue && value.FullName?.StartsWith("typing.", StringComparison.Ordinal) == true;

    public static Value Index(IndexTerm index, Frame frame) =>
        frame.Evaluate(index.Receiver).Map(receiver => Index(receiver, index, frame));

    public static Value Through(Protocol protocol, Value operand, Frame frame) =>
        operand.Map(value => ThroughOne(protocol, value, frame));

    private static int? Width(Value number) => (number as InstanceValue)?.Class.FullName switch
    {
        "builtins.bool" or "builtins.int" => 0,
        "builtins.float" => 1,
        _ => null,
    };

    private static Value Index(Value receiver, IndexTerm index, Frame frame) => receiver switch
    {
        InstanceValue { Length: { } length } tuple when index.Index is LiteralTerm { Kind: LiteralKind.Int } literal =>
            int.TryParse(literal.Value, CultureInfo.InvariantCulture, out var at) && at < length
                ? tuple.Item(at)
                : Value.Unknown,
        InstanceValue table when Spelling.Text(index.Index) is { } key && table.Class.HasBase("typing.TypedDict") =>
            ClassLookup.Own(table.Class, table, key)?.Declared ?? Value.Unknown,
        InstanceValue => Invoke(receiver, "__getitem__", frame, index.Index),
        ClassValue type when type.Inherits("enum.Enum") => type.Instance,
        _ when IsType(receiver) => Types.Subscript(receiver, index.Arguments, frame),
        _ => Value.Unknown,
    };

    private static Value ThroughOne(Protocol protocol, Value value, Frame frame) => (value, protocol) switch
    {
        (YieldingValue yielding, _) => yielding.Through(protocol),
        (ClassValue type, Protocol.Element) when type.Inherits("enum.Enum") => type.Instance,
        (not InstanceValue, _) => Value.Unknown,
        (_, Protocol.Element) => Invoke(value, "__iter__", frame).Map(iterator => iterator is YieldingValue items
            ? items.Through(protocol)
            : Invoke(iterator, "__next__", frame)),
        (_, Protocol.AsyncElement) => Invoke(value, "__aiter__", frame).Map(iterator => iterator is YieldingValue items
            ? items.Through(protocol)
            : Through(Protocol.Await, Invoke(iterator, "__anext__", frame), frame)),
        (_, Protocol.Enter) => Invoke(value, "__enter__", frame),
        (_, Protocol.AsyncEnter) => Through(Protocol.Await, Invoke(value, "__aenter__", frame), frame),
        _ => Invoke(value, "__await__", frame) is InstanceValue { Class.FullName: "typing.Generator" } generator
            ? generator.Argument(2)
            : Value.Unknown,
    };

    private static Value Invoke(Value receiver, string method, Frame frame, params Term[] arguments) =>
        receiver is InstanceValue
            ? frame.Evaluate(new CallTerm(
                new MemberTerm(new ValueTerm(receiver), method),
                [.. arguments.Select(argument => new ArgumentTerm(ArgumentKind.Positional, null, argument))]))
            : Value.Unknown;
}
