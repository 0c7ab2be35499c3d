using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Whether a function raises or never returns, read from its summary.</summary>
internal static class FunctionEffects
{
    /// <summary>How many helpers are followed, as from <c>fail()</c> to <c>_abort()</c> to <c>raise</c>.</summary>
    private const int HelperBudget = 3;

    /// <summary>Each <c>raise</c> of a function: what holds there, and the error's class.</summary>
    public static IEnumerable<Effect> Raises(FunctionDeclaration function) =>
        function.Body.Effects.Where(effect => effect.Kind == EffectKind.Raise);

    /// <summary>Whether each path through a function's own body ends in <c>raise</c>.</summary>
    public static bool AlwaysRaises(FunctionDeclaration function) =>
        function.Body.Exits.IsEmpty && Raises(function).Any();

    /// <summary>
    /// Whether no call of a function comes back: it is annotated <c>NoReturn</c>, always raises or exits, or always
    /// calls another such function. A method that only raises <c>NotImplementedError</c> awaits an override, and does
    /// not count.
    /// </summary>
    public static bool NeverReturns(FunctionValue function) => NeverReturns(function, HelperBudget);

    private static bool NeverReturns(FunctionValue function, int budget)
    {
        var declaration = function.Declaration;

        // A wrapper may catch the error, and calling a coroutine or a generator runs none of its body.
        if (!function.Decoration.Wrappers.IsEmpty || declaration.IsAsync || declaration.Body.IsGenerator)
        {
            return false;
        }

        if (IsAnnotatedNoReturn(function))
        {
            return true;
        }

        if (ReferenceEquals(declaration.Body, FunctionBody.Unseen) || IsPlaceholder(declaration))
        {
            return false;
        }

        if (declaration.Body.Exits.IsEmpty)
        {
            return true;
        }

        var fatalCalls = declaration.Body.Effects.Where(effect => IsFatalCall(effect, function, budget)).ToList();
        var paths = new PathConditions(_ => null);
        return declaration.Body.Exits.All(exit => fatalCalls.Exists(call => paths.Implies(exit.Guard, call.Guard)));
    }

    private static bool IsAnnotatedNoReturn(FunctionValue function) =>
        function.Declaration.Returns is { } annotation
        && function.Context.Evaluate(annotation).FullName is "typing.NoReturn" or "typing.Never";

    private static bool IsPlaceholder(FunctionDeclaration function) =>
        function.Owner is not null
        && Raises(function).Any(raise => SyntacticNames.Last(raise.Value) == "NotImplementedError");

    private static bool IsFatalCall(Effect effect, FunctionValue caller, int budget)
    {
        if (budget == 0 || effect is not { Kind: EffectKind.Call, Value: CallTerm call })
        {
            return false;
        }

        return caller.Context.Evaluate(call.Callee) is FunctionValue callee && NeverReturns(callee, budget - 1);
    }
}
