using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>An attribute that is read, or a name after <c>from module import</c>.</summary>
internal sealed class MemberAccess(MemberUse use, CheckedFile file)
    : ApiUse(use, use.Member.Name, use.Member.IsImport ? Failures.MissingImport : Failures.MissingAttribute)
{
    private readonly MemberTerm _member = use.Member;

    public override bool DependsOnInference => !_member.IsImport;

    public override Lookup Find(EvaluationContext context)
    {
        var receiver = Narrowing.Apply(Use.FlowContext.Guard, holds: true, _member.Receiver, context);
        var found = Members.Find(receiver, _member, context);
        if (!found.IsAbsent)
        {
            return found;
        }

        if (UnseenMembers.WhyMayExist(_member, found, context) is { } reason)
        {
            return Lookup.UnknownBecause(reason);
        }

        if (ProjectMembers.MaySupply(_member, found, file, context))
        {
            return Lookup.UnknownBecause(UnknownReason.SuppliedByProject);
        }

        return found;
    }

    public override Lookup Confirm(Lookup absent, Lookup present, EvaluationContext context)
    {
        if (RunTimeMembers.MayInclude(present, absent, isCalled: use.Call is not null))
        {
            return Lookup.UnknownBecause(UnknownReason.WrittenAtRunTime);
        }

        if (UnseenMembers.WhyMayExistAs(present, _member, absent, context) is { } reason)
        {
            return Lookup.UnknownBecause(reason);
        }

        var isSupplied = new ProjectSubclassMembers(_member, file, context).MaySupply();
        return isSupplied ? Lookup.UnknownBecause(UnknownReason.SuppliedByProject) : absent;
    }

    public override string Describe(EvaluationContext context, Lookup present)
    {
        var receiver = context.Evaluate(_member.Receiver).WithoutNone;
        return receiver is Module module ? PublicNames.In(module, Name) : NameOf(present, Name);
    }
}
