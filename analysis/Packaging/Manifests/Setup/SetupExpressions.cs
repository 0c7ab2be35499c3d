using System.Globalization;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Works out the strings, lists and tables that <c>setup.py</c> builds.</summary>
internal static class SetupExpressions
{
    public static SetupValue Evaluate(this SetupScope scope, Expression expression) =>
        scope.Budget.Nested(() => scope.ValueOf(expression));

    /// <summary>Works out <c>left + right</c>, and likewise <c>|</c>, <c>/</c> and <c>%</c>.</summary>
    public static SetupValue Operate(this SetupScope scope, SetupValue left, string symbol, SetupValue right, Span at)
    {
        switch (left, symbol, right)
        {
            case (TableValue, "|", _):
                return scope.Merged([left, right], at);
            case (TextValue, "+", _) or (_, "+", TextValue):
                return scope.Join([left, right], "", at);
            case (_, "/", _):
                return scope.Join([left, right], "/", at);
            case (TextValue format, "%", _):
                var values = right is ListValue tuple ? tuple.Items : [right];
                return scope.Fill(format.Text.Split("%s"), values, at);
            case (_, "+" or "|", _):
                return new ListValue([.. scope.Budget.Items(left), .. scope.Budget.Items(right)]);
            default:
                return new UnknownValue(at);
        }
    }

    /// <summary>Applies an operation to each value that the receiver may be.</summary>
    public static SetupValue Map(this SetupScope scope, SetupValue receiver, Func<SetupValue, SetupValue> operation)
    {
        if (receiver is not ChoiceValue)
        {
            return operation(receiver);
        }

        var options = scope.Budget.Flatten(receiver);
        return new ChoiceValue(options.ConvertAll(option => option with { Value = operation(option.Value) }));
    }

    private static SetupValue ValueOf(this SetupScope scope, Expression expression) => expression switch
    {
        LiteralExpression literal => Literal(literal),
        FormattedString text => scope.Join(text.Parts.Select(scope.Evaluate), "", text.Span),
        NameExpression { Name: "__file__" } => new TextValue("./setup.py", expression.Span),
        NameExpression { Name: "__name__" } => new TextValue("__main__", expression.Span),
        NameExpression name => scope.Find(name),
        CollectionExpression list => new ListValue(list.Items.SelectMany(scope.ItemsFrom)),
        DictExpression display => scope.Fresh(new TableValue(), table => scope.FillTable(table, display)),
        Comprehension comprehension => scope.Comprehend(comprehension),
        BinaryExpression binary => scope.Binary(binary),
        ConditionalExpression choice => scope.Choose(choice),
        SubscriptExpression item => scope.Subscript(item),
        AttributeExpression attribute => scope.Attribute(attribute),
        CallExpression call => scope.Call(call),
        UnaryExpression { Operator: "not" } or BooleanExpression or ComparisonExpression => scope.Test(expression),
        _ => new UnknownValue(expression.Span),
    };

    private static SetupValue Literal(LiteralExpression literal) => literal.Kind switch
    {
        LiteralKind.String => new TextValue(literal.Value, literal.Span, isWritten: true),
        LiteralKind.Int => new TextValue(literal.Value, literal.Span),
        LiteralKind.None => new ListValue([]),
        LiteralKind.Bool => SetupLogic.Known(literal.Value == "True"),
        _ => new UnknownValue(literal.Span),
    };

    /// <summary>What one item of a display adds: itself, or all of <c>*items</c>.</summary>
    private static List<SetupValue> ItemsFrom(this SetupScope scope, Expression item)
    {
        if (item is StarredExpression starred)
        {
            return scope.Budget.Items(scope.Evaluate(starred.Value));
        }

        return [scope.Evaluate(item)];
    }

    private static SetupValue Binary(this SetupScope scope, BinaryExpression binary)
    {
        var left = scope.Evaluate(binary.Left);
        var right = scope.Evaluate(binary.Right);
        return scope.Operate(left, binary.Operator.Text, right, binary.Span);
    }

    private static SetupValue Attribute(this SetupScope scope, AttributeExpression attribute) =>
        scope.Evaluate(attribute.Receiver) switch
        {
            TextValue path when attribute.Name.Text == "parent" => new TextValue(path.Text + "/..", attribute.Span),
            FileValue file => file,
            _ => new UnknownValue(attribute.Span),
        };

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

    private static SetupValue Comprehend(this SetupScope scope, Comprehension comprehension)
    {
        // The loops' names do not outlive the comprehension.
        var outside = scope.Names;
        scope.Budget.SpendOnNames(outside.Count);
        scope.Names = new(outside);

        SetupValue result = comprehension.Kind == CollectionKind.Dict ? new TableValue() : new ListValue([]);
        scope.Fresh(result, empty => scope.RunClauses(comprehension, first: 0, empty));
        scope.Names = outside;
        return result;
    }

    /// <summary>Runs a comprehension's loops from one on, and adds what the innermost gives to the result.</summary>
    private static void RunClauses(this SetupScope scope, Comprehension comprehension, int first, SetupValue result)
    {
        if (first == comprehension.Clauses.Length)
        {
            scope.AddElement(comprehension, result);
            return;
        }

        var clause = comprehension.Clauses[first];
        scope.ForEach(clause.Target, scope.Evaluate(clause.Source), () =>
        {
            var filter = scope.Filter(clause.Conditions);
            scope.Under(filter, () => scope.Budget.Nested(RunRest));
        });

        SetupValue RunRest()
        {
            scope.RunClauses(comprehension, first + 1, result);
            return result;
        }
    }

    private static void AddElement(this SetupScope scope, Comprehension comprehension, SetupValue result)
    {
        if (comprehension.Key is { } key)
        {
            scope.Store(result, scope.Evaluate(key), scope.Evaluate(comprehension.Element), key.Span);
        }
        else
        {
            scope.Extend(result, [scope.Evaluate(comprehension.Element)]);
        }
    }

    private static ChoiceValue Choose(this SetupScope scope, ConditionalExpression choice)
    {
        var holds = SetupLogic.Truth(scope.Evaluate(choice.Test));
        return ChoiceValue.Between(holds, scope.Evaluate(choice.Then), scope.Evaluate(choice.Else));
    }

    private static SetupValue Subscript(this SetupScope scope, SubscriptExpression item)
    {
        var receiver = scope.Evaluate(item.Receiver);
        var key = (scope.Evaluate(item.Index) as TextValue)?.Text;
        var isCopy = item.Index is SliceExpression { Lower: null, Upper: null };
        return scope.Map(receiver, option => option switch
        {
            FileValue => option,
            ListValue when isCopy => new ListValue(scope.Budget.Items(option)),
            _ => EntryOf(option, key) ?? new UnknownValue(item.Span),
        });
    }

    private static SetupValue? EntryOf(SetupValue container, string? key) => container switch
    {
        TableValue table when key is not null => table.Entries.GetValueOrDefault(key),
        ListValue list when int.TryParse(key, NumberStyles.None, null, out var index) =>
            list.Items.ElementAtOrDefault(index),
        _ => null,
    };
}
