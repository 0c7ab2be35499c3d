using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A keyword that the callee must take: <c>zip(a, b, strict=True)</c>.</summary>
internal sealed class PassedKeyword(KeywordUse use) : ApiUse(use, use.Keyword, Failures.WrongType)
{
    private CallTerm _call = use.Call;

    public override bool DependsOnInference => true;

    public override ApiUse WithReceiverFrom(EvaluationContext floor)
    {
        if (_call.Callee is not MemberTerm { IsImport: false } method)
        {
            return this;
        }

        return new PassedKeyword(use) { _call = _call with { Callee = Carried(method, floor) } };
    }

    public override Lookup Find(EvaluationContext context)
    {
        var found = KeywordLookup.Find(_call, Name, context);
        if (found.IsAbsent && UnseenMembers.IsOfProtocol(_call.Callee, context))
        {
            return Lookup.UnknownBecause(UnknownReason.DescribedByProtocol);
        }

        return found;
    }

    public override string Describe(EvaluationContext context, Lookup present) =>
        $"{PublicNames.OfCallee(_call.Callee, context)}({Name}=)";
}
