using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Types;

/// <summary>Works out <c>and</c>, <c>or</c> and <c>not</c> over true, false and unknown, which is null.</summary>
internal static class TruthValues
{
    /// <param name="ofPart">Answers for each part of the test that is none of those three.</param>
    public static bool? Of(Term test, Func<Term, bool?> ofPart, StepBudget budget)
    {
        if (!budget.TrySpend())
        {
            return null;
        }

        switch (test)
        {
            case OperationTerm { Operator: "not", Operands: [var operand] }:
                return !Of(operand, ofPart, budget);
            case OperationTerm { Operator: "and" } conjunction:
                bool? all = true;
                foreach (var operand in conjunction.Operands.TakeWhile(_ => all != false))
                {
                    all &= Of(operand, ofPart, budget);
                }

                return all;
            case OperationTerm { Operator: "or" } disjunction:
                bool? any = false;
                foreach (var operand in disjunction.Operands)
                {
                    any |= Of(operand, ofPart, budget);
                }

                return any;
            default:
                return ofPart(test);
        }
    }
}
