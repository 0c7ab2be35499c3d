using System.Runtime.CompilerServices;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Chooses the calls that are followed in search of a warning. That a function reaches none is learnt only once.
/// </summary>
internal static class WarningHelpers
{
    /// <summary>
    /// What following a chain of helpers may cost. A helper that is named for warning costs one, as a base's
    /// constructor does.
    /// </summary>
    public const int Budget = 6;

    /// <summary>Any other private helper seldom warns, and may lead into another module.</summary>
    private const int PrivateHelperCost = 3;

    private static readonly ConditionalWeakTable<PythonEnvironment, Dictionary<(FunctionDeclaration, int), bool>>
        Answers = [];

    /// <summary>Whether a function is <c>warnings.warn</c>.</summary>
    public static bool IsWarn(FunctionValue function) =>
        function is { Module.Source.IsPython: true, Declaration.Name: "warn" or "warn_explicit" }
        && function.Module.Name.EndsWith("warnings", StringComparison.Ordinal);

    /// <summary>
    /// Whether a function is a library's own <c>warn(message, category=None)</c>, which works out the stack level and
    /// then warns in both branches of a test. Its arguments are read as those of <c>warnings.warn</c>.
    /// </summary>
    public static bool StandsForWarn(FunctionValue function)
    {
        var declaration = function.Declaration;
        if (declaration.Parameters is not [{ Name: "message" or "msg" }, var category, ..]
            || category is not { Name: "category", Default: null or LiteralTerm }
            || declaration.Body.Exits.Length != 1)
        {
            return false;
        }

        // if category is not None: warn(message, category) / else: warn(message)
        var guards = declaration.Body.Effects
            .Where(effect => IsFollowed(effect) && IsWarnCall((CallTerm)effect.Value, function.Module.Context))
            .Select(effect => effect.Guard);
        return guards.ToList() is [var test, OperationTerm { Operator: "not", Operands: [var opposite] }]
            && ReferenceEquals(test, opposite);
    }

    public static bool IsFollowed(Effect effect) =>
        effect is { Kind: EffectKind.Call, Value: CallTerm call } && EffectTracker.MayWarn(call);

    /// <summary>What is left of a budget inside a helper; negative when the helper is not followed.</summary>
    public static int BudgetAfter(CallTerm call, FunctionValue helper, int budget)
    {
        // Calling a coroutine or a generator runs none of its body.
        if (helper.Declaration.IsAsync || helper.Declaration.Body.IsGenerator)
        {
            return -1;
        }

        var isCheap = EffectTracker.IsNamedForWarning(call) || helper.Declaration.Name is "__init__" or "__new__";
        return budget - (isCheap ? 1 : PrivateHelperCost);
    }

    /// <summary>Whether some path through a function or its helpers reaches <c>warnings.warn</c>.</summary>
    public static bool MayWarn(FunctionValue function, int budget = Budget)
    {
        var declaration = function.Declaration;
        if (declaration.Body.Effects.IsEmpty)
        {
            return false;
        }

        var answers = Answers.GetValue(function.Module.Environment, _ => []);
        if (!answers.TryGetValue((declaration, budget), out var mayWarn))
        {
            // The plain context keeps the answer the same for every receiver, whichever is met first.
            var calls = declaration.Body.Effects.Where(IsFollowed).Select(effect => (CallTerm)effect.Value);
            var context = function.Module.Context;
            mayWarn = !declaration.Decorators.Any(HidesWarnings) && calls.Any(call => MayWarn(call, context, budget));
            answers[(declaration, budget)] = mayWarn;
        }

        return mayWarn;
    }

    private static bool MayWarn(CallTerm call, EvaluationContext context, int budget)
    {
        var isTooDear = budget < PrivateHelperCost
            && !EffectTracker.IsNamedForWarning(call)
            && call.Callee is not MemberTerm { Receiver: SuperTerm };
        if (isTooDear || context.Evaluate(call.Callee) is not FunctionValue callee)
        {
            return false;
        }

        var left = BudgetAfter(call, callee, budget);
        return IsWarn(callee) || (left >= 0 && MayWarn(callee, left));
    }

    private static bool IsWarnCall(CallTerm call, EvaluationContext context) =>
        context.Evaluate(call.Callee) is FunctionValue callee && IsWarn(callee);

    /// <summary>Whether a decorator is one such as <c>@ignore_warnings(category=FutureWarning)</c>.</summary>
    private static bool HidesWarnings(Term decorator) =>
        SyntacticNames.Last(Term.Uncalled(decorator))?.TrimStart('_').Split('_')
            is ["ignore" or "suppress" or "silence" or "catch", ..];
}
