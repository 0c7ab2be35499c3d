using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Reads the calls before a place that may not come back, whatever they are named:
/// <c>if sys.version_info &lt; (3, 11): give_up()</c>.
/// </summary>
/// <remarks>Resolving every callee is costly, so this waits until there is a finding.</remarks>
internal sealed class FatalCalls(CheckedFile file, ConditionReader reader)
{
    private readonly Dictionary<(Span, EvaluationContext), Condition> _returns = [];

    private ILookup<Scope, CallUse> Calls =>
        field ??= file.Uses.Of<CallUse>().ToLookup(use => use.FlowContext.Scope);

    /// <summary>What must be true for the earlier calls in a place's scope to let it be reached.</summary>
    public Condition Before(Place place, EvaluationContext context)
    {
        var conditions = new List<Condition>();
        var earlier = Calls[place.Scope].Where(use => use.Span.Line < place.Line && use.FlowContext.Lambda is null);
        foreach (var call in earlier)
        {
            var returns = Returns(call, context);
            if (returns == Condition.Always || TestsLeadingTo(call, place) is not { } tests)
            {
                continue;
            }

            var isAvoided = tests.Select(test => reader.Read(new TermInContext(test, context), holds: false));
            conditions.Add(Condition.Any(isAvoided.Append(returns)).UnlessConstant());
        }

        return Condition.All(conditions);
    }

    private Condition Returns(CallUse use, EvaluationContext context)
    {
        if (_returns.TryGetValue((use.Span, context), out var condition))
        {
            return condition;
        }

        condition = reader.Functions.CallReturns(use.Call, context);
        _returns[(use.Span, context)] = condition;
        return condition;
    }

    /// <summary>
    /// The tests that, on a run to a later place, decide whether a call is made. Null when they alone do not, as in
    /// the body of a loop or a <c>try</c>.
    /// </summary>
    private List<Term>? TestsLeadingTo(CallUse call, Place later)
    {
        var ownArms = Outwards(call.FlowContext.Branch).Except(Outwards(later.Flow.Branch)).ToList();
        var shared = SharedGuards(ownArms is [.., var outermost] ? GuardAt(outermost.Statement) : later.Flow.Guard);
        var tests = Term.Leaves(call.FlowContext.Guard, Conjuncts).Where(test => !shared.Contains(test)).ToList();
        return ownArms.All(arm => IsDecidedByTests(arm.Statement, call, tests)) ? tests : null;

        IEnumerable<Term>? Conjuncts(Term guard) =>
            guard is OperationTerm { Operator: "and" } all && !shared.Contains(guard) ? all.Operands : null;
    }

    /// <summary>What holds where a statement starts.</summary>
    private Term GuardAt(Statement statement) =>
        file.Uses.First(use => statement.Span.Holds(use.Span)).FlowContext.Guard;

    private static bool IsDecidedByTests(Statement statement, CallUse call, List<Term> tests) => statement switch
    {
        IfStatement => true,
        TryStatement attempt =>
            attempt.Handlers.Any(handler => handler.Span.Holds(call.Span)) && tests.Exists(IsFailedAttempt),
        _ => false,
    };

    private static bool IsFailedAttempt(Term test) =>
        test is OperationTerm { Operator: "not", Operands: [OperationTerm { Operator: OperationTerm.Succeeds }] };

    /// <summary>A guard, and the earlier guards that it was built on.</summary>
    private static HashSet<Term> SharedGuards(Term guard)
    {
        var parts = new HashSet<Term>(ReferenceEqualityComparer.Instance) { Term.True };
        var waiting = new Stack<Term>([guard]);
        while (waiting.TryPop(out var part))
        {
            if (parts.Add(part) && part is OperationTerm { Operator: "and" or "or" } junction)
            {
                junction.Operands.ToList().ForEach(waiting.Push);
            }
        }

        return parts;
    }

    private static IEnumerable<FlowBranch> Outwards(FlowBranch? arm)
    {
        for (; arm is not null; arm = arm.Outer)
        {
            yield return arm;
        }
    }
}
