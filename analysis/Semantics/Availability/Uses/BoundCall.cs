using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A call whose arguments must suit the callee's signature: <c>(1).to_bytes()</c>.</summary>
internal sealed class BoundCall(CallUse use)
    : ApiUse(use, SyntacticNames.Last(use.Call.Callee) ?? "", Failures.WrongType)
{
    private readonly CallTerm _call = use.Call;

    public override bool IsCounted => false;

    public override Lookup Find(EvaluationContext context)
    {
        var found = CallLookup.Find(_call, context);
        if (!found.IsAbsent)
        {
            return found;
        }

        if (found.Mismatch?.Kind == MismatchKind.UnknownKeyword)
        {
            return Lookup.UnknownBecause(UnknownReason.KeywordAtFault);
        }

        if (UnseenMembers.IsOfProtocol(_call.Callee, context))
        {
            return Lookup.UnknownBecause(UnknownReason.DescribedByProtocol);
        }

        if (context.Evaluate(_call.Callee).Alternatives.Any(MayBeBoundUnseen))
        {
            return Lookup.UnknownBecause(UnknownReason.UnknownReceiver);
        }

        return IsForTypeCheckers(context) ? Lookup.UnknownBecause(UnknownReason.OnlyDeclared) : found;
    }

    public override string Describe(EvaluationContext context, Lookup present)
    {
        var callees = context.Evaluate(_call.Callee).Alternatives.Remove(Value.None);
        var named = callees.Length > 1 ? new ValueTerm(callees[0]) : _call.Callee;
        return $"{PublicNames.OfCallee(named, context)}()";
    }

    /// <summary>
    /// Only <c>Class.method(self)</c> is surely unbound. An attribute that was seen to hold a class may hold an
    /// instance by now, and a method that another class borrows is bound there.
    /// </summary>
    private bool MayBeBoundUnseen(Value callee)
    {
        if (callee is not FunctionValue { Declaration.Owner: not null, Bound: null } method
            || method.Decoration.Kind == MethodKind.Static)
        {
            return false;
        }

        var written = _call.Callee is MemberTerm member ? SyntacticNames.Last(member.Receiver) : null;
        return method.Receiver is not ClassValue type || written != type.Declaration.Name;
    }

    /// <summary>Whether the callee is defined under <c>if TYPE_CHECKING:</c>.</summary>
    private bool IsForTypeCheckers(EvaluationContext context) =>
        Definitions.Trail(new TermInContext(_call.Callee, context))
            .Any(step => step.Term is ChoiceTerm { Test: AtomTerm { Atom: Atom.TypeChecking }, Then: FunctionTerm });
}
