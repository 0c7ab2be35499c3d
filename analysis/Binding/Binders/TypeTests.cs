using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Binding;

/// <summary>What <c>isinstance</c> and class patterns show about the type of a name.</summary>
internal static class TypeTests
{
    public static void Narrow(Binder binder, Expression expression, Term test, bool holds)
    {
        switch (expression, test)
        {
            case (UnaryExpression { Operator: "not" } not, OperationTerm { Operands: [var operand] }):
                Narrow(binder, not.Operand, operand, !holds);
                break;
            case (BooleanExpression boolean, OperationTerm terms) when DecidesEveryOperand(boolean, holds):
                foreach (var (part, term) in boolean.Operands.Zip(terms.Operands))
                {
                    Narrow(binder, part, term, holds);
                }

                break;
            case (CallExpression { Arguments: [var subject, _] }, CallTerm { Callee: GlobalTerm callee } call)
                when holds && callee.Name is "isinstance":
                Narrow(binder, subject.Value, call.Arguments[1].Value);
                break;
            case (ComparisonExpression { Operands: [CallExpression { Arguments: [var subject] }, _] },
                OperationTerm { Operands: [CallTerm { Callee: GlobalTerm { Name: "type" } }, var type] } same)
                when ShowsEquality(same.Operator, holds):
                Narrow(binder, subject.Value, type);
                break;
            case (CallExpression { Arguments: [var subject] }, CallTerm call) when holds && DoubtsAnnotation(call):
                Narrow(binder, subject.Value, Term.Unknown);
                break;
        }
    }

    /// <summary>Reads a pattern: what it evaluates, what it captures, and what it shows of the subject.</summary>
    public static void Match(Binder binder, Expression subject, Pattern pattern)
    {
        if (Evaluate(binder, pattern) is { } type)
        {
            Narrow(binder, subject, type);
        }

        foreach (var name in BoundNames.In(pattern))
        {
            binder.Names.Bind(name, Term.Unknown, BindingKind.Assignment);
        }
    }

    /// <summary>Where <c>a and b</c> holds, both do. Where <c>a or b</c> fails, both do.</summary>
    private static bool DecidesEveryOperand(BooleanExpression boolean, bool holds) => boolean.IsAnd ? holds : !holds;

    private static bool ShowsEquality(string comparison, bool holds) => comparison switch
    {
        "is" or "==" => holds,
        "is not" or "!=" => !holds,
        _ => false,
    };

    /// <summary>A test such as <c>is_float(count)</c> shows that a parameter may belie its annotation.</summary>
    private static bool DoubtsAnnotation(CallTerm test) =>
        test.Arguments is [{ Value: ParameterTerm { Parameter.Annotation: not null } }]
        && SyntacticNames.Last(test.Callee)?.TrimStart('_').StartsWith("is_", StringComparison.Ordinal) == true;

    private static Term? Evaluate(Binder binder, Pattern pattern)
    {
        var parts = pattern switch
        {
            CapturePattern { Inner: { } inner } => [inner],
            CompoundPattern compound => compound.Parts,
            ClassPattern type => type.Parts,
            _ => [],
        };
        foreach (var part in parts)
        {
            Evaluate(binder, part);
        }

        if (pattern is ValuePattern value)
        {
            binder.Expressions.Bind(value.Value);
        }

        return pattern is ClassPattern named ? binder.Expressions.Bind(named.Class) : null;
    }

    private static void Narrow(Binder binder, Expression subject, Term type)
    {
        if (SyntacticNames.Dotted(subject) is { } name)
        {
            var union = type is CollectionTerm { Kind: CollectionKind.Tuple } several
                ? new OperationTerm("|", several.Items)
                : type;
            binder.Open.NarrowsAttributes |= subject is AttributeExpression;
            binder.Open.Flow.Narrow(name, new TypedTerm(union));
        }
    }
}
