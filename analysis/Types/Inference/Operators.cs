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
                return context.Join(operands.Select(context.Evaluate));
            case OperationTerm.Format:
                return context.Environment.Builtin("str");
            case OperationTerm.Received when operands is [FunctionTerm generator]:
                return InjectedValues.Received(generator.Function, context.Environment);
            case OperationTerm.Slice:
                return context.Environment.Builtin("slice");
            case OperationTerm.Extended:
                return context.Evaluate(operands[0]).Map(table => Filled(table, operands[1], context));
            case "|" when operands.Any(operand => IsType(context.Evaluate(operand))):
                return Annotations.Union(operands, context);
            case "<" or "<=" or ">" or ">=" or "==" or "!=":
                return Value.Unknown;
            default:
                return Arithmetic(operation, context);
        }
    }

    public static bool IsType(Value value) =>
        value is ClassValue or TypeValue or TypeVariableValue
        || value == Value.None
        || (value is NamedValue && value.FullName?.StartsWith("typing.", StringComparison.Ordinal) == true);

    public static Value Index(IndexTerm index, EvaluationContext context) =>
        context.Evaluate(index.Receiver).Map(receiver => Index(receiver, index, context));

    public static Value Through(Protocol protocol, Value operand, EvaluationContext context) =>
        operand.Map(value => ThroughOne(protocol, value, context));

    /// <summary>A built-in collection after <c>append</c>, <c>update</c> or the like has put items into it.</summary>
    public static Value Filled(Value collection, Term items, EvaluationContext context)
    {
        if (collection is not InstanceValue { Class.Module.Source.IsPython: true } before)
        {
            return collection;
        }

        if (!context.Environment.IsWholeProgram)
        {
            return before.Class.Instance;
        }

        var isMapping = before.Class.TypeParameters.Length == 2;
        return new InstanceValue(before.Class, position => Value.Union([before.Argument(position), Added(position)]));

        Value Added(int position) => context.Evaluate(items).Map(source => source switch
        {
            InstanceValue { Class.FullName: "builtins.dict" } table => table.Argument(isMapping ? position : 1),
            _ => isMapping ? Value.Unknown : Through(Protocol.Element, source, context),
        });
    }

    private static Value Arithmetic(OperationTerm operation, EvaluationContext context)
    {
        if (Stem(operation) is not { } stem || operation.Operands is not [var first, .. var others])
        {
            return Value.Unknown;
        }

        return context.Evaluate(first).Map(left =>
        {
            var defers = others is [var right] && DefersTo(left, right, context);
            return defers ? Value.Unknown : Invoke(left, $"__{stem}__", context, [.. others]);
        });
    }

    /// <summary>In <c>2 * other</c>, the number leaves the work to anything but a number as narrow as itself.</summary>
    private static bool DefersTo(Value left, Term right, EvaluationContext context)
    {
        if (Width(left) is not { } width)
        {
            return false;
        }

        return Width(context.Evaluate(right)) is not { } other || other > width;
    }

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
        InstanceValue table
            when SyntacticNames.Text(index.Index) is { } key && table.Class.HasBase("typing.TypedDict") =>
            ClassLookup.Own(table.Class, table, key)?.Declared ?? Value.Unknown,
        InstanceValue => Invoke(receiver, "__getitem__", context, index.Index),
        ClassValue type when type.Inherits("enum.Enum") => type.Instance,
        _ when IsType(receiver) => Annotations.Subscript(receiver, index.Arguments, context),
        _ => Value.Unknown,
    };

    private static Value ThroughOne(Protocol protocol, Value value, EvaluationContext context) => value switch
    {
        YieldingValue yielding => yielding.Through(protocol),
        ClassValue type when protocol == Protocol.Element && type.Inherits("enum.Enum") => type.Instance,
        InstanceValue instance => ThroughMethods(protocol, instance, context),
        _ => Value.Unknown,
    };

    private static Value ThroughMethods(Protocol protocol, InstanceValue value, EvaluationContext context)
    {
        switch (protocol)
        {
            case Protocol.Element:
                return Invoke(value, "__iter__", context).Map(Next);
            case Protocol.AsyncElement:
                return Invoke(value, "__aiter__", context).Map(AwaitNext);
            case Protocol.Enter:
                return Invoke(value, "__enter__", context);
            case Protocol.AsyncEnter:
                return Through(Protocol.Await, Invoke(value, "__aenter__", context), context);
            default:
                var generator = Invoke(value, "__await__", context) as InstanceValue;
                return generator?.Class.FullName == "typing.Generator" ? generator.Argument(2) : Value.Unknown;
        }

        Value Next(Value iterator) =>
            iterator is YieldingValue items ? items.Through(protocol) : Invoke(iterator, "__next__", context);

        Value AwaitNext(Value iterator) => iterator is YieldingValue items
            ? items.Through(protocol)
            : Through(Protocol.Await, Invoke(iterator, "__anext__", context), context);
    }

    private static Value Invoke(Value receiver, string name, EvaluationContext context, params Term[] arguments)
    {
        if (receiver is not InstanceValue)
        {
            return Value.Unknown;
        }

        var method = new MemberTerm(new ValueTerm(receiver), name);
        var positional = arguments.Select(argument => new ArgumentTerm(ArgumentKind.Positional, null, argument));
        return context.Evaluate(new CallTerm(method, [.. positional]));
    }
}
