using NuGet.Versioning;

namespace Floorwalker.Analysis.Packaging.Manifests.Setup;

/// <summary>Under which Pythons a test in <c>setup.py</c> can hold, and under which it is sure to.</summary>
internal readonly record struct Condition(PythonVersions Can, PythonVersions Sure)
{
    public static Condition Always => new(PythonVersions.All, PythonVersions.All);

    public static Condition Sometimes => new(PythonVersions.All, default);

    public static Condition Never => default;

    public Condition Not => new(PythonVersions.All.Except(Sure), PythonVersions.All.Except(Can));

    public Marker? Marker => this == Always ? null : new ConditionMarker(this);

    public Condition And(Condition other) => new(Can.Intersect(other.Can), Sure.Intersect(other.Sure));

    public Condition Or(Condition other) => Not.And(other.Not).Not;

    private sealed class ConditionMarker(Condition condition) : Marker
    {
        internal override bool Holds(NuGetVersion python, IEnumerable<string> extras, bool ifUnknown) =>
            (ifUnknown ? condition.Can : condition.Sure).Contains(python);
    }
}
