using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A comparison of a distribution's version that has been worked out.</summary>
internal sealed class VersionTest(string key, Func<ReleaseVersion, bool> holds) : Condition
{
    public override IReadOnlyCollection<string> Compared { get; } = [key];

    public override IReadOnlyCollection<string> Features => [$"version of {key}"];

    public override bool MayHold(VersionAssumption assumption) => assumption.Key != key || holds(assumption.Version);
}

/// <summary>A test of a version that cannot be worked out. Its author is trusted to have got it right.</summary>
/// <param name="key">Null when even the distribution is not known.</param>
internal sealed class TrustedTest(string? key) : Condition
{
    public override IReadOnlyCollection<string> Features => [$"version of {key}"];

    public override bool MayHold(VersionAssumption assumption) => key is not null && !assumption.SpeaksFor(key);
}

/// <summary>A test for a feature, such as <c>hasattr</c>, as it comes out in the environment that read it.</summary>
/// <param name="name">The name that it asks for.</param>
/// <param name="keys">The distributions that decide it.</param>
/// <param name="passes">It surely passes. One that cannot be carried out is trusted.</param>
internal sealed class FeatureTest(string name, IReadOnlyList<string> keys, bool passes) : Condition
{
    public bool Passes { get; } = passes;

    public override IReadOnlyCollection<string> Features => [$"{name}={Passes}"];

    public override bool MayHold(VersionAssumption assumption)
    {
        if (Passes && !assumption.IsUnread)
        {
            return true;
        }

        var isRelevant = name == assumption.Name
            || keys.Any(key => assumption.SpeaksFor(key) || assumption.IsPythonDroppedBy(key));
        return !isRelevant;
    }
}
