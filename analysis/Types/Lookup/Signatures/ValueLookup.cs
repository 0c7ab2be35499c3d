using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Types;

/// <summary>
/// Holds the constants in a call to the tests that the callee makes of them, as in
/// <c>if mode not in ("low", "high"): raise ValueError(mode)</c>. An annotation alone refuses nothing.
/// </summary>
internal static class ValueLookup
{
    /// <summary>The parts of one guard that are searched for a parameter.</summary>
    private const int GuardPartBudget = 256;

    private static readonly Lookup Untested = Lookup.UnknownBecause(UnknownReason.UntestedValue);

    /// <summary>Absent when the callee always raises for them, and present when it tests them and does not.</summary>
    public static Lookup Find(CallTerm call, EvaluationContext context)
    {
        if (CallLookup.FunctionBehind(context.Evaluate(call.Callee)) is not { } function)
        {
            return Lookup.UnknownBecause(UnknownReason.UnknownCallee);
        }

        var body = function.Declaration.Body;
        var inside = function.Enter(function.Declaration, new CallInContext(call, context));
        var tests = body.Effects
            .Where(effect => effect.Kind == EffectKind.Raise)
            .Select(raise => (raise.Guard, Parameter: TestedConstant(raise.Guard, inside)))
            .Where(test => test.Parameter is not null)
            .ToList();
        if (tests.Count == 0 || body.Exits.IsEmpty || body.IsGenerator)
        {
            return Untested;
        }

        var reached = tests.Find(test => MayHold(test.Guard, inside));
        if (reached.Parameter is not { } refused)
        {
            return Lookup.Present;
        }

        if (body.Exits.Any(exit => MayHold(exit.Guard, inside)) || !PassThroughDecorators.AreAllOn(function))
        {
            return Untested;
        }

        var mismatch = new Mismatch(MismatchKind.RefusedValue, refused.Parameter.Name)
        {
            Constant = Spell(ConstantFor(refused, inside)!),
        };
        return CallLookup.Refusal(function, mismatch);
    }

    private static bool MayHold(Term guard, EvaluationContext inside) =>
        ConstantEvaluator.Truth(new TermInContext(guard, inside)) != false;

    /// <summary>The parameter that the last test before a <c>raise</c> is about, if it is given a constant.</summary>
    private static ParameterTerm? TestedConstant(Term guard, EvaluationContext inside)
    {
        var lastTests = guard is OperationTerm { Operator: "and", Operands: [_, var last] } ? last : guard;
        return Term.Leaves(lastTests, PartsOf)
            .Take(GuardPartBudget)
            .OfType<ParameterTerm>()
            .LastOrDefault(parameter => ConstantFor(parameter, inside) is not null);
    }

    private static IEnumerable<Term>? PartsOf(Term term) => term switch
    {
        OperationTerm operation => operation.Operands,
        CallTerm { Callee: MemberTerm method } => [method.Receiver],
        _ => null,
    };

    private static LiteralTerm? ConstantFor(ParameterTerm parameter, EvaluationContext inside) =>
        inside.InvocationOf(parameter.Function)?.Argument(parameter.Position)?.Term as LiteralTerm;

    private static string Spell(LiteralTerm constant) =>
        constant.Kind == LiteralKind.String ? $"\"{constant.Value}\"" : constant.Value;
}
