using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Semantics;

/// <summary><c>hasattr(value, "name")</c> on a value whose class does not settle it.</summary>
/// <param name="holder">The value that is tested, when nothing is known of its type.</param>
/// <param name="holds">The test must pass, rather than fail.</param>
internal sealed class ValueFeatureTest(Term? holder, string name, bool holds) : Condition
{
    public override bool MayHold(VersionAssumption assumption)
    {
        // Whoever asks what a value has knows what to do with it: `if hasattr(task, "uncancel"): task.cancelling()`.
        if (holder is not null && assumption.Subject?.Receiver is { } receiver && IsSameValue(receiver, holder))
        {
            return false;
        }

        return !IsRuledOutByRelease(assumption);
    }

    /// <summary>
    /// A name that only one end of a dependency's range spells, such as <c>__pydantic_config__</c>, is on a value only
    /// under the releases that spell it.
    /// </summary>
    private bool IsRuledOutByRelease(VersionAssumption assumption)
    {
        if (!SourceText.IsDistinctive(name)
            || assumption is not { Assumed: { } assumed, Floor: { } floor, Newest: { } newest })
        {
            return false;
        }

        return SourceText.Anywhere(assumed, name) != holds
            && (SourceText.Anywhere(newest, name) == holds || SourceText.Anywhere(floor, name) == holds);
    }

    private static bool IsSameValue(Term one, Term other) => (one, other) switch
    {
        (MemberTerm first, MemberTerm second) =>
            first.Name == second.Name && IsSameValue(first.Receiver, second.Receiver),
        _ => ReferenceEquals(one, other),
    };
}
