using NuGet.Versioning;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Under which Pythons a test in <c>setup.py</c> can hold, and under which it is sure to.</summary>
internal readonly record struct SetupCondition(PythonVersions Can, PythonVersions Sure)
{
    public static SetupCondition Always => new(PythonVersions.All, PythonVersions.All);

    public static SetupCondition Sometimes => new(PythonVersions.All, default);

    public static SetupCondition Never => default;

    public SetupCondition Not => new(PythonVersions.All.Except(Sure), PythonVersions.All.Except(Can));

    public bool CanHold => !Can.IsEmpty;

    public Marker? Marker => this == Always ? null : new ConditionMarker(this);

    public SetupCondition And(SetupCondition other) => new(Can.Intersect(other.Can), Sure.Intersect(other.Sure));

    public SetupCondition Or(SetupCondition other) => Not.And(other.Not).Not;

    private sealed class ConditionMarker(SetupCondition condition) : Marker
    {
        internal override bool Holds(NuGetVersion python, IEnumerable<string> extras, bool ifUnknown) =>
            (ifUnknown ? condition.Can : condition.Sure).Contains(python);
    }
}
