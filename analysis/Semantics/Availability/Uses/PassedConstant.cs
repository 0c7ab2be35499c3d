using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A call with constants, which the callee must not refuse: <c>resample(mode="nearest")</c>.</summary>
internal sealed class PassedConstant(CallUse use, CheckedFile file)
    : ApiUse(use, SyntacticNames.Last(use.Call.Callee) ?? "", Failures.WrongType)
{
    private readonly CallTerm _call = use.Call;

    public override bool IsCounted => false;

    public override Lookup Find(EvaluationContext context) => ValueLookup.Find(_call, context);

    /// <summary>The callee may raise any error, so any handler, and any test that expects one, may be for it.</summary>
    public override Lookup Confirm(Lookup absent, Lookup present, EvaluationContext context) =>
        IsInTry() || ExpectsErrors(context) ? Lookup.UnknownBecause(UnknownReason.ErrorIsExpected) : absent;

    public override string Describe(EvaluationContext context, Lookup present) =>
        $"{PublicNames.OfCallee(_call.Callee, context)}(...)";

    private bool IsInTry()
    {
        for (var branch = Use.FlowContext.Branch; branch is not null; branch = branch.Outer)
        {
            if (branch.Statement is TryStatement { Handlers.IsEmpty: false })
            {
                return true;
            }
        }

        return false;
    }

    private bool ExpectsErrors(EvaluationContext context) => file.Uses.Of<CallUse>()
        .Where(other => Use.FlowContext.Scope.Outwards().Contains(other.FlowContext.Scope))
        .Any(other => KnownCalls.Has(other.Call, context, FunctionRole.CatchesErrors));
}
