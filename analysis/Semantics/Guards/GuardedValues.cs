using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Syntax;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Carries a guard from where a value is made to where it is used. After <c>pool = lib.Pool() if NEW else None</c>,
/// <c>pool.resize()</c> runs only on the new releases.
/// </summary>
internal sealed class GuardedValues(CheckedFile file, ConditionReader reader)
{
    private const int MostSteps = 200;

    /// <summary>Whether the object that a place uses can exist under an assumption.</summary>
    public bool MayExist(Place place, VersionAssumption assumption)
    {
        var subject = place.Receiver ?? (place.Use as KeywordUse)?.Call.Callee;
        if (subject is null)
        {
            return true;
        }

        // What is absent was sought in the alternatives whose type is known, where there are any.
        var used = new TermInContext(subject, file.In(assumption.Environment!));
        return MayBe(origin => origin.Term is not LiteralTerm { Kind: LiteralKind.None })
            && MayBe(origin => origin.Value.IsKnown);

        bool MayBe(Func<TermInContext, bool> isWanted) =>
            Made(used, isWanted, new StepBudget(MostSteps)).UnlessConstant().MayHoldConsistently(assumption);
    }

    /// <summary>What must be true for a term to hold a value from one of the wanted origins.</summary>
    private Condition Made(TermInContext value, Func<TermInContext, bool> isWanted, StepBudget budget)
    {
        if (!budget.TrySpend())
        {
            return Condition.Always;
        }

        switch (value.Term)
        {
            case AtomTerm { Atom: Atom.Unbound }:
                return Condition.Never;
            case ChoiceTerm choice:
                return reader.ReadChoice(choice, value.Context, Of);
            case TypedTerm { Assigned: { } assigned }:
                return Of(assigned);
            case MemberTerm { Receiver: ParameterTerm { Position: 0, Function.Owner: { } owner } } attribute
                when value.Context.Module.Path == file.Path && WritesOf(attribute.Name, owner) is [_, ..] writes:
                var declared = owner.Members.GetValueOrDefault(attribute.Name)?.Value ?? Term.Unbound;
                return Condition.Any(writes.Select(OfWrite).Append(Of(declared)));
            case GlobalTerm or MemberTerm { IsImport: true }
                when Definitions.Step(value) is { Context.Module.Source.IsProject: true } defined:
                return Made(defined, isWanted, budget);
            default:
                return Condition.Of(isWanted(value));
        }

        Condition Of(Term part) => Made(value with { Term = part }, isWanted, budget);

        Condition OfWrite(MemberUse write) => Condition.All(
            reader.Read(value with { Term = write.FlowContext.Guard }),
            Of(write.Written?.Value ?? Term.Unknown));
    }

    /// <summary>Where a class's methods assign an attribute of <c>self</c>.</summary>
    private List<MemberUse> WritesOf(string name, ClassDeclaration owner) =>
    [
        .. file.Mentions[name].OfType<MemberUse>().Where(use => use.Access == Access.Write
            && use.Member.Receiver is ParameterTerm { Position: 0 } self
            && self.Function.Owner == owner),
    ];
}
