using System.Globalization;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Works out the strings, lists and tables that <c>setup.py</c> builds.</summary>
internal static class SetupExpressions
{
    public static SetupValue Evaluate(this SetupScope scope, Expression expression) =>
        scope.Budget.Nested(() => scope.ValueOf(expression));

    private static SetupValue ValueOf(this SetupScope scope, Expression expression) => expression switch
    {
        LiteralExpression { Kind: LiteralKind.String } text => new TextValue(text.Value, text.Span, isWritten: true),
        LiteralExpression { Kind: LiteralKind.Int } number => new TextValue(number.Value, number.Span),
        LiteralExpression { Kind: LiteralKind.None } => new ListValue([]),
        LiteralExpression { Kind: LiteralKind.Bool } truth => Known(truth.Value == "True"),
        FormattedString text => scope.Join(text.Parts.Select(scope.Evaluate), "", text.Span),
        NameExpression { Name: "__file__" } => new TextValue("./setup.py", expression.Span),
        NameExpression { Name: "__name__" } => new TextValue("__main__", expression.Span),
        NameExpression name => scope.Find(name),
        CollectionExpression list => new ListValue(list.Items.SelectMany(item => item is StarredExpression starred
            ? scope.Budget.Items(scope.Evaluate(starred.Value))
            : [scope.Evaluate(item)])),
        DictExpression display => scope.Fresh(new TableValue(), table => scope.FillTable(table, display)),
        Comprehension comprehension => scope.Fresh(
            comprehension.Kind == CollectionKind.Dict ? new TableValue() : new ListValue([]),
            result => scope.Comprehend(result, comprehension)),
        BinaryExpression sum =>
            scope.Operate(scope.Evaluate(sum.Left), sum.Operator.Text, scope.Evaluate(sum.Right), sum.Span),
        ConditionalExpression choice => scope.Choose(choice),
        SubscriptExpression item => scope.Subscript(item),
        AttributeExpression attribute => (scope.Evaluate(attribute.Receiver), attribute.Name.Text) switch
        {
            (TextValue path, "parent") => new TextValue(path.Text + "/..", attribute.Span),
            (FileValue file, _) => file,
            _ => new UnknownValue(attribute.Span),
        },
        CallExpression call => scope.Call(call),
        UnaryExpression { Operator: "not" } or BooleanExpression or ComparisonExpression => scope.Test(expression),
        _ => new UnknownValue(expression.Span),
    };

    public static SetupCondition Truth(SetupValue value) => value switch
    {
        TruthValue truth => truth.Holds,
        ListValue { Items: [] } or TextValue { Text: "" or "0" } => SetupCondition.Never,
        TextValue => SetupCondition.Always,
        _ => SetupCondition.Sometimes,
    };

    public static SetupValue Operate(this SetupScope scope, SetupValue left, string operation, SetupValue right, Span at)
    {
        switch (left, operation, right)
        {
            case (TableValue, "|", _):
                return scope.Merged([left, right], at);
            case (TextValue, "+", _) or (_, "+", TextValue):
                return scope.Join([left, right], "", at);
            case (_, "/", _):
                return scope.Join([left, right], "/", at);
            case (TextValue format, "%", _):
                return scope.Fill(format.Text.Split("%s"), right is ListValue tuple ? tuple.Items : [right], at);
            case (_, "+" or "|", _):
                return new ListValue([.. scope.Budget.Items(left), .. scope.Budget.Items(right)]);
            default:
                return new UnknownValue(at);
        }
    }

    /// <summary>Puts values between the pieces of a format string.</summary>
    public static SetupValue Fill(this SetupScope scope, string[] pieces, List<SetupValue> values, Span at) =>
        pieces.Length != values.Count + 1
            ? new UnknownValue(at)
            : scope.Join(
                pieces.SelectMany((piece, i) => values.Skip(i).Take(1).Prepend(new TextValue(piece, at))), "", at);

    /// <summary>One string for each way in which the parts can be chosen.</summary>
    public static SetupValue Join(this SetupScope scope, IEnumerable<SetupValue> parts, string separator, Span at)
    {
        List<(SetupCondition When, string? Text)> texts = [(SetupCondition.Always, null)];
        foreach (var options in parts.Select(part => scope.Budget.Flatten(part)))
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
            scope.Budget.Spend(1 + (text.Length / 16));
            return (start.When.And(next.When), text);
        }
    }

    private static TruthValue Known(bool holds) => new(holds ? SetupCondition.Always : SetupCondition.Never);

    private static void FillTable(this SetupScope scope, SetupValue table, DictExpression display)
    {
        foreach (var (key, value) in display.Entries)
        {
            if (key is null)
            {
                scope.Merge(table, scope.Evaluate(value), value.Span);
            }
            else
            {
                scope.Store(table, scope.Evaluate(key), scope.Evaluate(value), key.Span);
            }
        }
    }

    private static void Comprehend(this SetupScope scope, SetupValue result, Comprehension comprehension)
    {
        var outside = scope.Names;
        scope.Budget.Spend(outside.Count / 8);
        scope.Names = new(outside);
        Loop(0);
        scope.Names = outside;

        bool Loop(int depth)
        {
            if (depth < comprehension.Clauses.Length)
            {
                var clause = comprehension.Clauses[depth];
                scope.ForEach(clause.Target, scope.Evaluate(clause.Source), () => scope.Under(
                    clause.Conditions.Select(scope.Evaluate).Where(test => test is not FileValue).Select(Truth)
                        .Aggregate(SetupCondition.Always, (all, one) => all.And(one)),
                    () => scope.Budget.Nested(() => Loop(depth + 1))));
            }
            else if (comprehension.Key is { } key)
            {
                scope.Store(result, scope.Evaluate(key), scope.Evaluate(comprehension.Element), key.Span);
            }
            else
            {
                scope.Extend(result, [scope.Evaluate(comprehension.Element)]);
            }

            return true;
        }
    }

    private static ChoiceValue Choose(this SetupScope scope, ConditionalExpression choice)
    {
        var holds = Truth(scope.Evaluate(choice.Test));
        return new([(holds, scope.Evaluate(choice.Then)), (holds.Not, scope.Evaluate(choice.Else))]);
    }

    private static SetupValue Subscript(this SetupScope scope, SubscriptExpression item)
    {
        var (receiver, index) = (scope.Evaluate(item.Receiver), scope.Evaluate(item.Index));
        return scope.Map(receiver, option => (option, index) switch
        {
            (FileValue, _) => option,
            (TableValue table, TextValue key) when table.Entries.TryGetValue(key.Text, out var entry) => entry,
            (ListValue list, _) when item.Index is SliceExpression { Lower: null, Upper: null } =>
                new ListValue(scope.Budget.Items(list)),
            (ListValue list, TextValue key) when int.TryParse(key.Text, NumberStyles.None, null, out var at)
                && at < list.Items.Count => list.Items[at],
            _ => new UnknownValue(item.Span),
        });
    }

    /// <summary>Applies an operation to each value that the receiver may be.</summary>
    public static SetupValue Map(this SetupScope scope, SetupValue receiver, Func<SetupValue, SetupValue> operation) =>
        receiver is ChoiceValue
            ? new ChoiceValue(
                scope.Budget.Flatten(receiver).ConvertAll(option => (option.When, operation(option.Value))))
            : operation(receiver);

    private static SetupValue Test(this SetupScope scope, Expression test)
    {
        if (test is ComparisonExpression { Operands: [var left, var right], Operators: [var comparison] }
            && SetupVersionTest.Of(left, comparison, right) is { } holds)
        {
            return new TruthValue(holds);
        }

        List<SetupValue> operands = test switch
        {
            UnaryExpression negation => [scope.Evaluate(negation.Operand)],
            BooleanExpression logic => [.. logic.Operands.Select(scope.Evaluate)],
            _ => [.. ((ComparisonExpression)test).Operands.Select(scope.Evaluate)],
        };
        var options = operands.SelectMany(operand => scope.Budget.Flatten(operand)).Select(option => option.Value);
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
