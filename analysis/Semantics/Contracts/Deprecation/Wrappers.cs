using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds the functions that a library's decorator may put in the place of the one that it is given.</summary>
internal sealed class Wrappers(PartialEvaluator evaluator)
{
    /// <summary>How many calls and branches are followed, from the factory to the wrapper.</summary>
    private const int MostSteps = 24;

    private readonly StepBudget _budget = new(MostSteps);

    /// <summary>The call that Python makes of a decorator.</summary>
    public static CallTerm Application(Term decorator, Term decorated) =>
        new(decorator, [new ArgumentTerm(ArgumentKind.Positional, null, decorated)]);

    /// <summary>Whether a function that a callee defines warns, which is quick to see and seldom so.</summary>
    public static bool MayWarn(Value callee) => callee switch
    {
        FunctionValue { Declaration: var maker } => HasInnerWarning(maker) || IsNamedForDeprecation(maker.Name),
        ClassValue type => IsNamedForDeprecation(type.Declaration.Name) || CallsWithInnerWarning(type),
        _ => false,
    };

    /// <summary>Each function that a term may come to; null when one of its results is not known.</summary>
    public List<FunctionValue>? Of(TermInContext term)
    {
        if (!_budget.TrySpend())
        {
            return null;
        }

        var reduced = evaluator.Reduce(term);
        return reduced.Term switch
        {
            ChoiceTerm choice => OfAll([reduced with { Term = choice.Then }, reduced with { Term = choice.Else }]),
            CallTerm call => OfCall(call, reduced.Context),
            _ => reduced.Value is FunctionValue { Module.Source.IsPython: false } function ? [function] : null,
        };
    }

    private static bool HasInnerWarning(FunctionDeclaration function) =>
        function.Body.Effects.Any(effect => effect.Kind == EffectKind.InnerCall);

    private static bool CallsWithInnerWarning(ClassValue type) =>
        !type.Module.Source.IsPython
        && type.Declaration.Members.GetValueOrDefault("__call__")?.Value is FunctionTerm method
        && HasInnerWarning(method.Function);

    public static bool IsNamedForDeprecation(string name) =>
        name.Contains("deprecat", StringComparison.OrdinalIgnoreCase);

    private List<FunctionValue>? OfCall(CallTerm call, EvaluationContext context)
    {
        // wraps(function)(wrapper), update_wrapper(wrapper, function), property(wrapper)
        var name = SyntacticNames.Last(Term.Uncalled(call.Callee));
        if (name is "wraps" or "update_wrapper" or "property" or "classmethod" or "staticmethod")
        {
            return call.Argument(0) is { } wrapper ? Of(new TermInContext(wrapper, context)) : null;
        }

        // An instance of a decorator class is called in its turn, and is no wrapper until then.
        if (context.Evaluate(call.Callee) is ClassValue type)
        {
            return ClassLookup.Declared(type, "__call__")?.Value is FunctionValue method ? [method] : null;
        }

        if (Of(new TermInContext(call.Callee, context)) is not [var callee])
        {
            return null;
        }

        // With `@decorator def warned(function, *args, **kwargs)`, the callee is itself the wrapper.
        if (callee.Declaration.Decorators.Any(decorator => SyntacticNames.Last(decorator) == "decorator"))
        {
            return [callee];
        }

        var inside = callee.Enter(callee.Declaration, PassedArguments.Forward(call, context));
        var exits = callee.Declaration.Body.Exits.Where(exit => evaluator.Truth(exit.Guard, inside) != false);
        return OfAll(exits.Select(exit => new TermInContext(exit.Value, inside)));
    }

    private List<FunctionValue>? OfAll(IEnumerable<TermInContext> terms)
    {
        var all = new List<FunctionValue>();
        foreach (var term in terms)
        {
            if (Of(term) is not { } functions)
            {
                return null;
            }

            all.AddRange(functions);
        }

        return all;
    }
}
