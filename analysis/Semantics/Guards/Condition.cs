using System.Runtime.CompilerServices;
using Floorwalker.Analysis.Binding;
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

    public abstract bool MayHold(VersionAssumption scenario);

    /// <summary>Whether it may also hold with each switch set one way throughout.</summary>
    public bool MayHoldConsistently(VersionAssumption scenario) => MayHold(scenario) && Switches.Where(on => on.IsOn).All(on =>
        Switches.FirstOrDefault(one => !one.IsOn && one.Subject == on.Subject) is not { } off
        || MayHold(scenario with { Setting = on }) || MayHold(scenario with { Setting = off }));

    protected virtual IReadOnlyCollection<ParameterTest> Switches => [];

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
        /// <summary>Each later line's condition holds the earlier ones', so answers are kept.</summary>
        private readonly Dictionary<VersionAssumption, bool> _known = [];

        public override IReadOnlyCollection<string> Compared { get; } =
            [.. parts.SelectMany(part => part.Compared).Distinct()];

        protected override IReadOnlyCollection<ParameterTest> Switches { get; } =
            [.. parts.SelectMany(part => part.Switches).Distinct()];

        public override bool MayHold(VersionAssumption scenario)
        {
            if (parts.Count == 0)
            {
                return isAnd;
            }

            RuntimeHelpers.EnsureSufficientExecutionStack();
            return _known.TryGetValue(scenario, out var holds) ? holds : _known[scenario] = isAnd
                ? parts.TrueForAll(part => part.MayHold(scenario))
                : parts.Exists(part => part.MayHold(scenario));
        }
    }
}

/// <summary>A parameter that is tested. It may go either way, but goes the same way each time.</summary>
internal sealed class ParameterTest(Binding.ParameterTerm subject, bool isOn) : Condition
{
    public Binding.ParameterTerm Subject { get; } = subject;

    public bool IsOn { get; } = isOn;

    protected override IReadOnlyCollection<ParameterTest> Switches => [this];

    public override bool MayHold(VersionAssumption scenario) =>
        scenario.Setting is not { } set || set.Subject != Subject || set.IsOn == IsOn;
}

/// <summary>A comparison of a distribution's version that has been worked out.</summary>
internal sealed class VersionTest(string key, Func<ReleaseVersion, bool> holds) : Condition
{
    public override IReadOnlyCollection<string> Compared { get; } = [key];

    public override bool MayHold(VersionAssumption scenario) =>
        scenario.Key != key || holds(scenario.Version);
}

/// <summary>A test of a version that cannot be worked out. Its author is trusted to have got it right.</summary>
/// <param name="key">Null when even the distribution is not known.</param>
internal sealed class TrustedTest(string? key) : Condition
{
    public override bool MayHold(VersionAssumption scenario) =>
        key is not null && !scenario.SpeaksFor(key);
}

/// <summary>A test for a feature, such as <c>hasattr</c>, as it comes out in the world in which it was read.</summary>
/// <param name="keys">The distributions that decide it.</param>
/// <param name="passes">It surely passes. One that cannot be carried out is trusted.</param>
internal sealed class FeatureTest(string name, IReadOnlyList<string> keys, bool passes) : Condition
{
    public bool Passes { get; } = passes;

    public override bool MayHold(VersionAssumption scenario) =>
        Passes && !scenario.IsUnread || name != scenario.Name && !keys.Any(scenario.SpeaksFor);
}
