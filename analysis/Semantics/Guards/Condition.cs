using System.Runtime.CompilerServices;
using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// What must be so of the installation for some code to run. Negation has been pushed into the tests, and whatever
/// says nothing about versions has become <see cref="Always"/>.
/// </summary>
internal abstract class Condition
{
    public static readonly Condition Always = new Junction(isAnd: true, []);
    public static readonly Condition Never = new Junction(isAnd: false, []);

    /// <summary>The distributions whose versions it compares.</summary>
    public virtual IReadOnlyCollection<string> Compared => [];

    public static Condition All(params IEnumerable<Condition> parts) => Join(isAnd: true, parts);

    public static Condition Any(params IEnumerable<Condition> parts) => Join(isAnd: false, parts);

    public static Condition Of(bool holds) => holds ? Always : Never;

    public bool MayHold(Scenario scenario) => MayHold(scenario, []);

    protected abstract bool MayHold(Scenario scenario, Dictionary<Condition, bool> known);

    private static Condition Join(bool isAnd, IEnumerable<Condition> parts)
    {
        var (neutral, decisive) = isAnd ? (Always, Never) : (Never, Always);
        List<Condition>? kept = null;
        foreach (var part in parts)
        {
            if (part == decisive)
            {
                return decisive;
            }

            if (part != neutral && kept?.Contains(part) != true)
            {
                (kept ??= []).Add(part);
            }
        }

        return kept is null ? neutral : kept.Count == 1 ? kept[0] : new Junction(isAnd, kept);
    }

    private sealed class Junction(bool isAnd, List<Condition> parts) : Condition
    {
        public override IReadOnlyCollection<string> Compared { get; } = [.. parts.SelectMany(part => part.Compared).Distinct()];

        protected override bool MayHold(Scenario scenario, Dictionary<Condition, bool> known)
        {
            RuntimeHelpers.EnsureSufficientExecutionStack();
            return known.TryGetValue(this, out var holds) ? holds : known[this] = isAnd
                ? parts.TrueForAll(part => part.MayHold(scenario, known))
                : parts.Exists(part => part.MayHold(scenario, known));
        }
    }
}

/// <summary>One distribution at one version, with nothing assumed of the others.</summary>
/// <param name="Name">The name that is in question, which a feature test may spell.</param>
internal sealed record Scenario(string Key, ReleaseVersion Version, string? Name = null)
{
    /// <summary>The distributions whose features speak for this one: itself, and those that require it.</summary>
    public Func<string, bool> SpeaksFor { get; init; } = key => key == Key;

    /// <summary>The world holds some later release in this one's place, so it cannot show that a feature is there.</summary>
    public bool IsUnread { get; init; }
}

/// <summary>A comparison of a distribution's version that has been worked out.</summary>
internal sealed class VersionTest(string key, Func<ReleaseVersion, bool> holds) : Condition
{
    public override IReadOnlyCollection<string> Compared { get; } = [key];

    protected override bool MayHold(Scenario scenario, Dictionary<Condition, bool> known) =>
        scenario.Key != key || holds(scenario.Version);
}

/// <summary>A test of a version that cannot be worked out. Its author is trusted to have got it right.</summary>
/// <param name="key">Null when even the distribution is not known.</param>
internal sealed class TrustedTest(string? key) : Condition
{
    protected override bool MayHold(Scenario scenario, Dictionary<Condition, bool> known) =>
        key is not null && !scenario.SpeaksFor(key);
}

/// <summary>A test for a feature, such as <c>hasattr</c>, as it comes out in the world in which it was read.</summary>
/// <param name="keys">The distributions that decide it.</param>
/// <param name="passes">It surely passes. One that cannot be carried out is trusted.</param>
internal sealed class FeatureTest(string name, IReadOnlyList<string> keys, bool passes) : Condition
{
    public bool Passes { get; } = passes;

    protected override bool MayHold(Scenario scenario, Dictionary<Condition, bool> known) =>
        Passes && !scenario.IsUnread || name != scenario.Name && !keys.Any(scenario.SpeaksFor);
}
