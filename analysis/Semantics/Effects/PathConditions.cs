using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Compares the guards of two places in one function, to tell whether a run to one passes the other.</summary>
/// <param name="truthOf">How a test comes out in the call that is being judged; null when that is not known.</param>
internal sealed class PathConditions(Func<Term, bool?> truthOf)
{
    /// <summary>The conjuncts that all the questions to one instance may visit. Past it, nothing is implied.</summary>
    private const int StepBudget = 2_000;

    private int _steps;

    /// <summary>Whether the earlier guard has held on every run on which the later one holds.</summary>
    public bool Implies(Term later, Term earlier)
    {
        while (!ReferenceEquals(earlier, Term.True) && !Includes(later, earlier))
        {
            if (_steps > StepBudget)
            {
                return false;
            }

            // A test that is known to pass need not be among those of the later place.
            var (before, lastTest) = Split(earlier);
            if (truthOf(lastTest) != true)
            {
                return false;
            }

            earlier = before;
        }

        return true;
    }

    private static (Term Before, Term LastTest) Split(Term guard) =>
        guard is OperationTerm { Operator: "and", Operands: [var before, var last] }
            ? (before, last)
            : (Term.True, guard);

    /// <summary>Whether a guard was built on another, along each of its ways that can be taken.</summary>
    private bool Includes(Term guard, Term part)
    {
        _steps++;
        if (ReferenceEquals(guard, part))
        {
            return true;
        }

        if (_steps > StepBudget || guard is not OperationTerm operation)
        {
            return false;
        }

        return operation.Operator switch
        {
            "and" => operation.Operands.Any(conjunct => Includes(conjunct, part)),
            "or" => operation.Operands.All(way => Includes(way, part) || truthOf(way) == false),
            _ => false,
        };
    }
}
