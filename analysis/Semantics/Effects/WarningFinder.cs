using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds the warning that a call is sure to issue, itself or through its helpers.</summary>
/// <param name="counts">Tells the warnings that are sought from the others.</param>
internal sealed class WarningFinder(Func<IssuedWarning, bool> counts)
{
    public PartialEvaluator Evaluator { get; } = new();

    public static WarningFinder ForDeprecations() => new(warning => warning.IsDeprecation);

    /// <summary>The warning that every run of a call passes before it returns.</summary>
    public IssuedWarning? InCall(FunctionValue function, CallInContext site) =>
        InCall(function, site, WarningHelpers.Budget);

    /// <summary>
    /// The warning that a <c>__getattr__</c> issues for a name. A hook raises for the names that it lacks, so a table
    /// of its own that cannot be read may as well lack this one.
    /// </summary>
    public IssuedWarning? InGetattr(FunctionValue hook, string name)
    {
        var warning = InCall(hook, PassedArguments.OneText(name, hook.Context));
        return Evaluator.HasUnreadTable ? null : warning;
    }

    /// <summary>The warning that every import of a module passes.</summary>
    public IssuedWarning? InImport(Module module)
    {
        if (module.Summary is not { Effects.IsEmpty: false } summary)
        {
            return null;
        }

        return BeforeEachExit(summary.Effects, [summary.Completion], module.Context, WarningHelpers.Budget);
    }

    /// <summary>A warning that a function defined inside this one may issue, after this one was called so.</summary>
    public IssuedWarning? InInnerFunction(FunctionValue outer, CallInContext site)
    {
        var context = outer.Enter(outer.Declaration, site);
        return outer.Declaration.Body.Effects
            .Where(effect => effect.Kind == EffectKind.InnerCall && Evaluator.Truth(effect.Guard, context) != false)
            .Select(effect => IssuedBy((CallTerm)effect.Value, context, WarningHelpers.Budget))
            .FirstOrDefault(warning => warning is not null);
    }

    private IssuedWarning? InCall(FunctionValue function, CallInContext site, int budget)
    {
        if (!WarningHelpers.MayWarn(function, budget))
        {
            return null;
        }

        var body = function.Declaration.Body;
        var context = function.Enter(function.Declaration, site);
        return BeforeEachExit(body.Effects, body.Exits.Select(exit => exit.Guard), context, budget);
    }

    private IssuedWarning? BeforeEachExit(
        IEnumerable<Effect> effects, IEnumerable<Term> exitGuards, EvaluationContext context, int budget)
    {
        var calls = effects.Where(WarningHelpers.IsFollowed).ToList();
        if (calls.Count == 0)
        {
            return null;
        }

        var exits = exitGuards.Where(guard => Evaluator.Truth(guard, context) != false).ToList();
        var paths = new PathConditions(test => Evaluator.Truth(test, context));
        foreach (var call in calls)
        {
            if (!exits.Exists(exit => paths.Implies(exit, call.Guard)))
            {
                continue;
            }

            if (IssuedBy((CallTerm)call.Value, context, budget) is not { } warning)
            {
                continue;
            }

            exits.RemoveAll(exit => paths.Implies(exit, call.Guard));
            if (exits.Count == 0)
            {
                return warning;
            }
        }

        return null;
    }

    private IssuedWarning? IssuedBy(CallTerm call, EvaluationContext context, int budget)
    {
        if (!Evaluator.Budget.TrySpend() || context.Evaluate(call.Callee) is not FunctionValue callee)
        {
            return null;
        }

        if (WarningHelpers.IsWarn(callee) || WarningHelpers.StandsForWarn(callee))
        {
            var warning = IssuedWarning.Read(new CallInContext(call, context), Evaluator);
            return counts(warning) ? warning : null;
        }

        // A project that calls a library's deprecated `warn` has deprecated nothing of its own.
        if (context.Module.Source.IsProject && !callee.Module.Source.IsProject)
        {
            return null;
        }

        var left = WarningHelpers.BudgetAfter(call, callee, budget);
        return left < 0 ? null : InCall(callee, PassedArguments.Forward(call, context), left);
    }
}
