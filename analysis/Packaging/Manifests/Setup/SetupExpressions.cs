using System.Globalization;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Works out the strings, lists and tables that <c>setup.py</c> builds.</summary>
internal static class SetupExpressions
{
    public static SetupValue Evaluate(this SetupScope frame, Expression expression) =>
        frame.Budget.Nested(() => frame.ValueOf(expression));

    private static SetupValue ValueOf(this SetupScope frame, Expression expression) => expression switch
    {
        LiteralExpression { Kind: LiteralKind.String } text => new TextValue(text.Value, text.Span, isWritten: true),
        LiteralExpression { Kind: LiteralKind.Int } number => new TextValue(number.Value, number.Span),
        LiteralExpression { Kind: LiteralKind.None } => new ListValue([]),
        LiteralExpression { Kind: LiteralKind.Bool } truth => Known(truth.Value == "True"),
        FormattedString text => frame.Join(text.Parts.Select(frame.Evaluate), "", text.Span),
        NameExpression { Name: "__file__" } => new TextValue("./setup.py", expression.Span),
        NameExpression { Name: "__name__" } => new TextValue("__main__", expression.Span),
        NameExpression name => frame.Find(name),
        CollectionExpression list => new ListValue(list.Items.SelectMany(item => item is StarredExpression starred
            ? frame.Budget.Items(frame.Evaluate(starred.Value))
            : [frame.Evaluate(item)])),
        DictExpression display => frame.Fresh(new TableValue(), table => frame.FillTable(table, display)),
        Comprehension comprehension => frame.Fresh(
            comprehension.Kind == CollectionKind.Dict ? new TableValue() : new ListValue([]),
            result => frame.Comprehend(result, comprehension)),
        BinaryExpression sum =>
            frame.Operate(frame.Evaluate(sum.Left), sum.Operator.Text, frame.Evaluate(sum.Right), sum.Span),
        ConditionalExpression choice => frame.Choose(choice),
        SubscriptExpression item => frame.Subscript(item),
        AttributeExpression attribute => (frame.Evaluate(attribute.Receiver), attribute.Name.Text) switch
        {
            (TextValue path, "parent") => new TextValue(path.Text + "/..", attribute.Span),
            (FileValue file, _) => file,
            _ => new UnknownValue(attribute.Span),
        },
        CallExpression call => frame.Call(call),
        UnaryExpression { Operator: "not" } or BooleanExpression or ComparisonExpression => frame.Test(expression),
        _ => new UnknownValue(expression.Span),
    };

    public static SetupCondition Truth(SetupValue value) => value switch
    {
        TruthValue truth => truth.Holds,
        ListValue { Items: [] } or TextValue { Text: "" or "0" } => SetupCondition.Never,
        TextValue => SetupCondition.Always,
        _ => SetupCondition.Sometimes,
    };

    public static SetupValue Operate(this SetupScope frame, SetupValue left, string operation, SetupValue right, Span at)
    {
        switch (left, operation, right)
        {
            case (TableValue, "|", _):
                return frame.Merged([left, right], at);
            case (TextValue, "+", _) or (_, "+", TextValue):
                return frame.Join([left, right], "", at);
            case (_, "/", _):
                return frame.Join([left, right], "/", at);
            case (TextValue format, "%", _):
                return frame.Fill(format.Text.Split("%s"), right is ListValue tuple ? tuple.Items : [right], at);
            case (_, "+" or "|", _):
                return new ListValue([.. frame.Budget.Items(left), .. frame.Budget.Items(right)]);
            default:
                return new UnknownValue(at);
        }
    }

    /// <summary>Puts values between the pieces of a format string.</summary>
    public static SetupValue Fill(this SetupScope frame, string[] pieces, List<SetupValue> values, Span at) =>
        pieces.Length != values.Count + 1
            ? new UnknownValue(at)
            : frame.Join(
                pieces.SelectMany((piece, i) => values.Skip(i).Take(1).Prepend(new TextValue(piece, at))), "", at);

    /// <summary>One string for each way in which the parts can be chosen.</summary>
    public static SetupValue Join(this SetupScope frame, IEnumerable<SetupValue> parts, string separator, Span at)
    {
        List<(SetupCondition When, string? Text)> texts = [(SetupCondition.Always, null)];
        foreach (var options in parts.Select(part => frame.Budget.Flatten(part)))
        {
            if (!options.TrueForAll(option => option.Value is TextValue))
            {
                // A path made from a line of a list is an include, which reading that list follows anyway.
                return separator == "/" && options is [(_, FileValue file)] ? file : new UnknownValue(at);
            }

            texts = [.. texts.SelectMany(text => options.Select(option => Append(text, option)))];
        }

        var joined = texts.ConvertAll(text => (text.When, (SetupValue)new TextValue(text.Text ?? "", at)));
        return joined is [(_, var only)] ? only : new ChoiceValue(joined);

        (SetupCondition, string?) Append((SetupCondition When, string? Text) start, (SetupCondition When, SetupValue Value) next)
        {
            var text = (start.Text is null ? "" : start.Text + separator) + ((TextValue)next.Value).Text;
            frame.Budget.Spend(1 + (text.Length / 16));
            return (start.When.And(next.When), text);
        }
    }

    private static TruthValue Known(bool holds) => new(holds ? SetupCondition.Always : SetupCondition.Never);

    private static void FillTable(this SetupScope frame, SetupValue table, DictExpression display)
    {
        foreach (var (key, value) in display.Entries)
        {
            if (key is null)
            {
                frame.Merge(table, frame.Evaluate(value), value.Span);
            }
            else
            {
                frame.Store(table, frame.Evaluate(key), frame.Evaluate(value), key.Span);
            }
        }
    }

    private static void Comprehend(this SetupScope frame, SetupValue result, Comprehension comprehension)
    {
        var outside = frame.Names;
        frame.Budget.Spend(outside.Count / 8);
        frame.Names = new(outside);
        Loop(0);
        frame.Names = outside;

        bool Loop(int depth)
        {
            if (depth < comprehension.Clauses.Length)
            {
                var clause = comprehension.Clauses[depth];
                frame.ForEach(clause.Target, frame.Evaluate(clause.Source), () => frame.Under(
                    clause.Conditions.Select(frame.Evaluate).Where(test => test is not FileValue).Select(Truth)
                        .Aggregate(SetupCondition.Always, (all, one) => all.And(one)),
                    () => frame.Budget.Nested(() => Loop(depth + 1))));
            }
            else if (comprehension.Key is { } key)
            {
                frame.Store(result, frame.Evaluate(key), frame.Evaluate(comprehension.Element), key.Span);
            }
            else
            {
                frame.Extend(result, [frame.Evaluate(comprehension.Element)]);
            }

            return true;
        }
    }

    private static ChoiceValue Choose(this SetupScope frame, ConditionalExpression choice)
    {
        var holds = Truth(frame.Evaluate(choice.Test));
        return new([(holds, frame.Evaluate(choice.Then)), (holds.Not, frame.Evaluate(choice.Else))]);
    }

    private static SetupValue Subscript(this SetupScope frame, SubscriptExpression item)
    {
        var (receiver, index) = (frame.Evaluate(item.Receiver), frame.Evaluate(item.Index));
        return frame.Map(receiver, option => (option, index) switch
        {
            (FileValue, _) => option,
            (TableValue table, TextValue key) when table.Entries.TryGetValue(key.Text, out var entry) => entry,
            (ListValue list, _) when item.Index is SliceExpression { Lower: null, Upper: null } =>
                new ListValue(frame.Budget.Items(list)),
            (ListValue list, TextValue key) when int.TryParse(key.Text, NumberStyles.None, null, out var at)
                && at < list.Items.Count => list.Items[at],
            _ => new UnknownValue(item.Span),
        });
    }

    /// <summary>Applies an operation to each value that the receiver may be.</summary>
    public static SetupValue Map(this SetupScope frame, SetupValue receiver, Func<SetupValue, SetupValue> operation) =>
        receiver is ChoiceValue
            ? new ChoiceValue(
                frame.Budget.Flatten(receiver).ConvertAll(option => (option.When, operation(option.Value))))
            : operation(receiver);

    private static SetupValue Test(this SetupScope frame, Expression test)
    {
        if (test is ComparisonExpression { Operands: [var left, var right], Operators: [var comparison] }
            && SetupVersionTest.Of(left, comparison, right) is { } holds)
        {
            return new TruthValue(holds);
        }

        List<SetupValue> operands = test switch
        {
            UnaryExpression negation => [frame.Evaluate(negation.Operand)],
            BooleanExpression logic => [.. logic.Operands.Select(frame.Evaluate)],
            _ => [.. ((ComparisonExpression)test).Operands.Select(frame.Evaluate)],
        };
        var options = operands.SelectMany(operand => frame.Budget.Flatten(operand)).Select(option => option.Value);
        return (test, operands) switch
        {
            _ when options.OfType<FileValue>().FirstOrDefault() is { } file => file,
            (UnaryExpression, [var operand]) => new TruthValue(Truth(operand).Not),
            (BooleanExpression { IsAnd: var isAnd }, _) =>
                new TruthValue(operands.Select(Truth).Aggregate((all, one) => isAnd ? all.And(one) : all.Or(one))),
            (ComparisonExpression { Operators: ["==" or "!="] } equality, [TextValue first, TextValue second]) =>
                Known(first.Text == second.Text == (equality.Operators[0] == "==")),
            _ => new UnknownValue(test.Span),
        };
    }
}
