using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>An attribute that is read, or a name after <c>from module import</c>.</summary>
internal sealed class MemberAccess(MemberUse use, CheckedFile file)
    : ApiUse(use, use.Member.Name, use.Member.IsImport ? Failures.MissingImport : Failures.MissingAttribute)
{
    private MemberTerm _member = use.Member;

    public override bool DependsOnInference => !_member.IsImport;

    public override ApiUse WithReceiverFrom(EvaluationContext floor) =>
        new MemberAccess(use, file) { _member = Carried(_member, floor) };

    public override Lookup Find(EvaluationContext context)
    {
        var found = Members.Find(_member, context);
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

        if (context.Environment.IsWholeProgram && UnseenMembers.IsOnLibrarySubclass(Name, absent))
        {
            return Lookup.UnknownBecause(UnknownReason.SuppliedBySubclass);
        }

        if (context.Environment.IsWholeProgram && UnseenMembers.IsOnlyInStub(present))
        {
            return Lookup.UnknownBecause(UnknownReason.OnlyDeclared);
        }

        var isSupplied = new ProjectSubclassMembers(use.Member, file, context).MaySupply();
        return isSupplied ? Lookup.UnknownBecause(UnknownReason.SuppliedByProject) : absent;
    }

    public override string Describe(EvaluationContext context, Lookup present)
    {
        var receiver = context.Evaluate(_member.Receiver).WithoutNone;
        return receiver is Module module ? PublicNames.In(module, Name) : NameOf(present, Name);
    }
}
