using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Drops the alternatives of a value that a test rules out. The binder already follows <c>isinstance(x, Circle)</c>
/// into the branch where it holds; whole-program inference, whose unions are wide, needs the other branch too.
/// </summary>
internal static class Narrowing
{
    /// <summary>How many parts of a guard are searched for tests of the subject.</summary>
    private const int MostTests = 200;

    /// <summary>What a term may be, given that a test came out one way.</summary>
    public static Value Apply(Term test, bool holds, Term subject, EvaluationContext context)
    {
        var value = context.Evaluate(subject);
        if (!context.Environment.IsWholeProgram || !value.IsKnown)
        {
            return value;
        }

        foreach (var (part, isTrue) in Conjuncts(test, holds).Take(MostTests))
        {
            if (part is CallTerm { Callee: GlobalTerm callee, Arguments: [var tested, var second] }
                && IsSame(tested.Value, subject))
            {
                var alternatives = value.Alternatives;
                value = Value.Union(alternatives.Where(one => MayPass(one, callee.Name, second.Value, isTrue)));
            }
        }

        return value;

        bool MayPass(Value one, string function, Term operand, bool isTrue) => function switch
        {
            "isinstance" when !isTrue => !IsInstance(one, operand, context),
            "hasattr" when isTrue => SyntacticNames.Text(operand) is not { } name || !Members.Find(one, name).IsAbsent,
            _ => true,
        };
    }

    /// <summary>Whether two terms read the same variable, or the same attribute of it.</summary>
    public static bool IsSame(Term one, Term other)
    {
        while (one is MemberTerm left && other is MemberTerm right && left.Name == right.Name)
        {
            one = left.Receiver;
            other = right.Receiver;
        }

        return ReferenceEquals(one, other);
    }

    /// <summary>The simple tests whose outcome follows from that of a whole test, the latest first.</summary>
    public static IEnumerable<(Term Test, bool Holds)> Conjuncts(Term whole, bool holds)
    {
        var waiting = new Stack<(Term Test, bool Holds)>([(whole, holds)]);
        while (waiting.TryPop(out var next))
        {
            switch (next)
            {
                case (OperationTerm { Operator: "not", Operands: [var operand] }, _):
                    waiting.Push((operand, !next.Holds));
                    break;
                case (OperationTerm { Operator: "and" }, true) or (OperationTerm { Operator: "or" }, false):
                    foreach (var operand in ((OperationTerm)next.Test).Operands)
                    {
                        waiting.Push((operand, next.Holds));
                    }

                    break;
                default:
                    yield return next;
                    break;
            }
        }
    }

    private static bool IsInstance(Value value, Term classes, EvaluationContext context)
    {
        var listed = classes is CollectionTerm several ? several.Items : [classes];
        return value is InstanceValue instance
            && listed.Any(term => context.Evaluate(term) is ClassValue type && instance.Class.Mro.Contains(type));
    }
}
