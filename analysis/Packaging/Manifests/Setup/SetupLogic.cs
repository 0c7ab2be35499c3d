using System.Collections.Immutable;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Works out under which Pythons a test in <c>setup.py</c> holds.</summary>
internal static class SetupLogic
{
    public static TruthValue Known(bool holds) => new(holds ? SetupCondition.Always : SetupCondition.Never);

    /// <summary>When a value counts as true.</summary>
    public static SetupCondition Truth(SetupValue value) => value switch
    {
        TruthValue truth => truth.Holds,
        ListValue { Items: [] } or TextValue { Text: "" or "0" } => SetupCondition.Never,
        TextValue => SetupCondition.Always,
        _ => SetupCondition.Sometimes,
    };

    /// <summary>When a comprehension's <c>if</c> clauses all hold, but for those on a file's lines.</summary>
    public static SetupCondition Filter(this SetupScope scope, IEnumerable<Expression> tests)
    {
        var values = tests.Select(scope.Evaluate).Where(value => value is not FileValue);
        return values.Aggregate(SetupCondition.Always, (all, value) => all.And(Truth(value)));
    }

    /// <summary>Works out a <c>not</c>, an <c>and</c>, an <c>or</c> or a comparison.</summary>
    public static SetupValue Test(this SetupScope scope, Expression test)
    {
        if (test is ComparisonExpression { Operands: [var left, var right], Operators: [var comparison] }
            && SetupVersionTest.Of(left, comparison, right) is { } holds)
        {
            return new TruthValue(holds);
        }

        // A test of a file's line stays marked as one, like everything else that is made from a file.
        var operands = OperandsOf(test).Select(scope.Evaluate).ToList();
        if (operands.SelectMany(scope.Budget.Options<FileValue>).FirstOrDefault() is { } file)
        {
            return file;
        }

        var truths = operands.Select(Truth);
        return test switch
        {
            UnaryExpression => new TruthValue(truths.Single().Not),
            BooleanExpression { IsAnd: true } => new TruthValue(truths.Aggregate((all, next) => all.And(next))),
            BooleanExpression => new TruthValue(truths.Aggregate((any, next) => any.Or(next))),
            _ => Compare((ComparisonExpression)test, operands),
        };
    }

    private static ImmutableArray<Expression> OperandsOf(Expression test) => test switch
    {
        UnaryExpression negation => [negation.Operand],
        BooleanExpression logic => logic.Operands,
        _ => ((ComparisonExpression)test).Operands,
    };

    private static SetupValue Compare(ComparisonExpression comparison, List<SetupValue> operands) =>
        (comparison.Operators, operands) switch
        {
            (["=="], [TextValue left, TextValue right]) => Known(left.Text == right.Text),
            (["!="], [TextValue left, TextValue right]) => Known(left.Text != right.Text),
            _ => new UnknownValue(comparison.Span),
        };
}
