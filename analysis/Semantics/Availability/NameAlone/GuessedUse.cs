using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A use on an unknown receiver, held to the only classes that its name can mean.</summary>
internal sealed class GuessedUse(ApiUse original, SoughtName sought, IReadOnlyList<NameHolder> holders)
    : ApiUse(original.Use, original.Name, original.Failure)
{
    public override Lookup Find(EvaluationContext context)
    {
        var answers = holders.Select(holder => sought.In(holder, context.Environment)).OfType<Lookup>().ToList();

        // A proxy cannot forward a name that nothing has.
        if (answers.Exists(answer => answer.IsAbsent))
        {
            answers.RemoveAll(answer => answer.Reason == UnknownReason.ForwardingGetattr);
        }

        return Lookup.Any(answers);
    }

    public override Lookup Confirm(Lookup absent, Lookup present, EvaluationContext context)
    {
        if (RunTimeMembers.MayInclude(present, absent, isCalled: true))
        {
            return Lookup.UnknownBecause(UnknownReason.WrittenAtRunTime);
        }

        return UnseenMembers.IsOnlyInStub(present) ? Lookup.UnknownBecause(UnknownReason.OnlyDeclared) : absent;
    }

    public override string Describe(EvaluationContext context, Lookup present)
    {
        var environment = context.Environment;
        var holder = holders.First(one => sought.In(one, environment)?.IsPresent == true);
        var method = NameOf(Members.Find(holder.In(environment)!, sought.Method.Name), sought.Method.Name);
        return sought.Keyword is null ? method : $"{method}({sought.Keyword}=)";
    }
}
