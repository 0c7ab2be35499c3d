using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Follows a term of a function's body back to what it stands for in one call: through parameters, module constants,
/// decided branches and tables. One instance serves one question, and gives up when its budget is spent.
/// </summary>
internal sealed class PartialEvaluator
{
    private const int MostSteps = 1_500;
    private const int MostGuardSteps = 40_000;

    private readonly StepBudget _guardBudget = new(MostGuardSteps);
    private readonly Dictionary<EvaluationContext, Dictionary<Term, bool?>> _truths = [];

    public StepBudget Budget { get; } = new(MostSteps);

    /// <summary>Some <c>key in table</c> could not be decided.</summary>
    public bool HasUnreadTable { get; set; }

    /// <summary>The term at which nothing more can be followed: a literal, a call, a function, or an unknown.</summary>
    public TermInContext Reduce(TermInContext term)
    {
        while (term.Term is not LiteralTerm && Budget.TrySpend() && Step(term) is { } next)
        {
            term = next;
        }

        return term;
    }

    /// <summary>Whether a test passes; null when that is not known.</summary>
    public bool? Truth(Term test, EvaluationContext context) =>
        TruthValues.Of(test, part => TruthOfPart(part, context), _guardBudget);

    /// <summary>Whether a term is a module's own name, or an attribute of one, as <c>lib.no_default</c> is.</summary>
    public static bool IsStaticName(Term term) => term switch
    {
        GlobalTerm or ModuleTerm or ClassTerm => true,
        MemberTerm member => IsStaticName(member.Receiver),
        _ => false,
    };

    private bool? TruthOfPart(Term part, EvaluationContext context)
    {
        if (!_truths.TryGetValue(context, out var known))
        {
            known = new Dictionary<Term, bool?>(ReferenceEqualityComparer.Instance);
            _truths[context] = known;
        }

        if (!known.TryGetValue(part, out var truth))
        {
            known[part] = null;
            truth = new ArgumentTests(this).Holds(new TermInContext(part, context));
            known[part] = truth;
        }

        return truth;
    }

    private TermInContext? Step(TermInContext term) => term.Term switch
    {
        PassedTerm passed => passed.Argument,
        ParameterTerm parameter => PassedArguments.Held(parameter, term.Context),
        GlobalTerm or TypedTerm => Definitions.Step(term),
        MemberTerm member when IsStaticName(member) && !IsState(member, term.Context) => Definitions.Step(term),
        ChoiceTerm choice => TakenBranch(choice, term.Context),
        IndexTerm index => new TableLookup(this).Find(term with { Term = index.Receiver }, KeyOf(index, term)).Value,
        CallTerm call => ResultOf(call, term.Context),
        _ => null,
    };

    private static TermInContext KeyOf(IndexTerm index, TermInContext whole) => whole with { Term = index.Index };

    /// <summary>An attribute of an instance, such as <c>settings.DEBUG</c>, may be changed by anyone.</summary>
    private static bool IsState(MemberTerm member, EvaluationContext context) =>
        context.Evaluate(member.Receiver) is not (Module or ClassValue);

    private TermInContext? TakenBranch(ChoiceTerm choice, EvaluationContext context)
    {
        if (Truth(choice.Test, context) is not { } holds)
        {
            return null;
        }

        return new TermInContext(holds ? choice.Then : choice.Else, context);
    }

    /// <summary>The result of <c>cast(T, value)</c>, <c>table.get(key)</c> or <c>kwargs.pop(key, None)</c>.</summary>
    private TermInContext? ResultOf(CallTerm call, EvaluationContext context)
    {
        if (SyntacticNames.Last(call.Callee) == "cast" && call.Arguments is [_, var value])
        {
            return new TermInContext(value.Value, context);
        }

        if (call.Callee is not MemberTerm { Name: "get" or "pop" } method || call.Argument(0) is not { } key)
        {
            return null;
        }

        var table = new TermInContext(method.Receiver, context);
        var entry = new TableLookup(this).Find(table, new TermInContext(key, context));
        return entry.Exists == false ? new TermInContext(call.Argument(1) ?? Term.None, context) : entry.Value;
    }
}
