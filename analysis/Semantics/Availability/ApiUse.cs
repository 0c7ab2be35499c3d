using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Something that an installation must have for a use to work. The same question is put to the floor, to the newest
/// release and to those between, so one look-up serves both too-new and removed.
/// </summary>
/// <param name="name">The last part of the API's name.</param>
/// <param name="failure">How the use fails without it.</param>
internal abstract class ApiUse(Use use, string name, Failures failure)
{
    public Use Use { get; } = use;

    public string Name { get; } = name;

    public Failures Failure { get; } = failure;

    /// <summary>Whether knowing more of the project's types could decide an answer that is unknown.</summary>
    public virtual bool DependsOnInference => false;

    /// <summary>False for a second question about a use, which the count of uses leaves out.</summary>
    public virtual bool IsCounted => true;

    /// <summary>
    /// The same use with its receiver worked out once. Later releases are then asked about the same classes, and
    /// not about whatever inference makes of their code.
    /// </summary>
    public virtual ApiUse WithReceiverFrom(EvaluationContext floor) => this;

    /// <summary>Looks for it in one environment.</summary>
    /// <param name="context">The file's context in that environment.</param>
    public abstract Lookup Find(EvaluationContext context);

    /// <summary>
    /// Narrows an absent answer, now that another release has shown what kind of thing is sought. The result is the
    /// same answer, or unknown.
    /// </summary>
    /// <param name="context">The context that gave <paramref name="absent"/>.</param>
    public virtual Lookup Confirm(Lookup absent, Lookup present, EvaluationContext context) => absent;

    /// <summary>Its dotted name, which is a finding's symbol.</summary>
    /// <param name="context">The context that gave <paramref name="present"/>.</param>
    public abstract string Describe(EvaluationContext context, Lookup present);

    /// <summary>A member of whatever its receiver is at this use, in one environment.</summary>
    protected MemberTerm Carried(MemberTerm member, EvaluationContext context)
    {
        var receiver = Narrowing.Apply(Use.FlowContext.Guard, holds: true, member.Receiver, context);
        return member with { Receiver = new CarriedTerm(receiver, context.Environment) };
    }

    /// <summary>The public name of what a look-up found.</summary>
    protected static string NameOf(Lookup found, string fallback)
    {
        if (found.Module is { } module)
        {
            return module.Name;
        }

        return found.Symbols is [var first, ..] ? PublicNames.Of(first) : fallback;
    }
}
