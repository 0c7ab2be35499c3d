using Floorwalker.Analysis.Binding;

namespace Floorwalker.Analysis.Semantics;

/// <summary>One outcome of a test whose other outcome may stand in the same condition.</summary>
/// <param name="subject">Equal for both outcomes of one test.</param>
internal abstract class SidedTest(object subject, bool side) : Condition
{
    public object Subject { get; } = subject;

    public bool Side { get; } = side;

    protected override IReadOnlyCollection<SidedTest> SidedTests => [this];

    public bool IsOppositeOf(SidedTest other) => other.Side != Side && other.Subject.Equals(Subject);

    protected bool IsFixedOtherwise(VersionAssumption assumption) =>
        assumption.Open is { } open && Subject.Equals(open.Fixed) && open.FixedSide != Side;
}

/// <summary>A test of a parameter. It may go either way, but goes the same way each time.</summary>
internal sealed class ParameterTest(ParameterTerm parameter, bool isTrue) : SidedTest(parameter, isTrue)
{
    public override bool MayHold(VersionAssumption assumption) => !IsFixedOtherwise(assumption);
}

/// <summary>A test that may be trusted in both directions, so that neither outcome seems possible.</summary>
/// <param name="own">The condition of this outcome.</param>
/// <param name="opposite">The condition of the other.</param>
internal sealed class TwoWayTest(object subject, bool side, Condition own, Condition opposite)
    : SidedTest(subject, side)
{
    public override IReadOnlyCollection<string> Features => own.Features;

    public override bool MayHold(VersionAssumption assumption)
    {
        if (own.MayHold(assumption))
        {
            return true;
        }

        var isOpen = assumption.Open?.Subjects.Contains(Subject) == true;
        return isOpen && !opposite.MayHold(assumption) && !IsFixedOtherwise(assumption);
    }
}

/// <summary>
/// The tests of which a condition holds both outcomes. Each may go both ways, but for one that is fixed.
/// </summary>
internal sealed record OpenTests(HashSet<object> Subjects)
{
    public object? Fixed { get; init; }

    public bool FixedSide { get; init; }
}
