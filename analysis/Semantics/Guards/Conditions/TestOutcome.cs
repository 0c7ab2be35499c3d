namespace Floorwalker.Analysis.Semantics;

/// <summary>What a test needs a term's value to be.</summary>
internal enum TestOutcome { IsTrue, IsFalse, IsNone, IsNotNone }

internal static class TestOutcomes
{
    public static TestOutcome Of(bool holds) => holds ? TestOutcome.IsTrue : TestOutcome.IsFalse;

    public static TestOutcome Opposite(this TestOutcome outcome) => outcome switch
    {
        TestOutcome.IsTrue => TestOutcome.IsFalse,
        TestOutcome.IsFalse => TestOutcome.IsTrue,
        TestOutcome.IsNone => TestOutcome.IsNotNone,
        _ => TestOutcome.IsNone,
    };

    /// <summary>Whether it is about truth, and not about <c>None</c>.</summary>
    public static bool IsAboutTruth(this TestOutcome outcome) => outcome is TestOutcome.IsTrue or TestOutcome.IsFalse;

    /// <summary>Whether an ordinary object, such as a class or a module, has this outcome.</summary>
    public static bool IsPositive(this TestOutcome outcome) => outcome is TestOutcome.IsTrue or TestOutcome.IsNotNone;
}
