using System.Runtime.CompilerServices;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// What must be true of the installation for some code to run. Negation has been pushed into the tests, and whatever
/// says nothing about versions has become <see cref="Always"/>.
/// </summary>
internal abstract class Condition
{
    public static readonly Condition Always = new Junction(isAnd: true, []);
    public static readonly Condition Never = new Junction(isAnd: false, []);

    /// <summary>The distributions whose versions it compares.</summary>
    public virtual IReadOnlyCollection<string> Compared => [];

    /// <summary>What its tests ask for, each in a few words.</summary>
    public virtual IReadOnlyCollection<string> Features => [];

    /// <summary>The tests in it whose outcome may be unknown.</summary>
    protected virtual IReadOnlyCollection<SidedTest> SidedTests => [];

    public static Condition All(params IEnumerable<Condition> parts) => Join(isAnd: true, parts);

    public static Condition Any(params IEnumerable<Condition> parts) => Join(isAnd: false, parts);

    public static Condition Of(bool holds) => holds ? Always : Never;

    /// <summary>False when the assumption rules it out.</summary>
    public abstract bool MayHold(VersionAssumption assumption);

    /// <summary>Whether it may hold when each test that it makes twice comes out the same way both times.</summary>
    public bool MayHoldConsistently(VersionAssumption assumption)
    {
        var twoSided = SidedTests.Where(test => test.Side && SidedTests.Any(test.IsOppositeOf)).ToList();
        var open = assumption with { Open = new OpenTests(twoSided.Select(test => test.Subject).ToHashSet()) };
        return MayHold(open) && twoSided.TrueForAll(test => MayHoldEitherWay(test, open));
    }

    /// <summary>Turns <see cref="Never"/> into <see cref="Always"/>, for a test that someone can switch on.</summary>
    /// <remarks><c>DEBUG = False</c> is a setting, and no proof that the code under <c>if DEBUG:</c> is dead.</remarks>
    public Condition UnlessConstant() => this == Never ? Always : this;

    /// <summary>
    /// A caller may pass a parameter either way, so one way is enough. A trusted test goes the way that guards, so it
    /// takes both: what follows <c>if is_new(): ... else: ...</c> runs whichever is right.
    /// </summary>
    private bool MayHoldEitherWay(SidedTest test, VersionAssumption open)
    {
        var whenTrue = MayHold(open with { Open = open.Open! with { Fixed = test.Subject, FixedSide = true } });
        var whenFalse = MayHold(open with { Open = open.Open! with { Fixed = test.Subject, FixedSide = false } });
        if (test is ParameterTest)
        {
            return whenTrue || whenFalse;
        }

        return whenTrue && whenFalse;
    }

    private static Condition Join(bool isAnd, IEnumerable<Condition> parts)
    {
        var neutral = Of(isAnd);
        var decisive = Of(!isAnd);
        List<Condition>? kept = null;
        foreach (var part in parts)
        {
            if (part == decisive)
            {
                return decisive;
            }

            if (part != neutral && kept?.Contains(part) != true)
            {
                kept ??= [];
                kept.Add(part);
            }
        }

        return kept switch
        {
            null => neutral,
            [var only] => only,
            _ => new Junction(isAnd, kept),
        };
    }

    private sealed class Junction(bool isAnd, List<Condition> parts) : Condition
    {
        /// <summary>Each later line's condition holds the earlier ones', so answers are kept.</summary>
        private readonly Dictionary<VersionAssumption, bool> _answers = [];

        public override IReadOnlyCollection<string> Compared { get; } =
            [.. parts.SelectMany(part => part.Compared).Distinct()];

        public override IReadOnlyCollection<string> Features =>
            field ??= [.. parts.SelectMany(part => part.Features).Distinct()];

        protected override IReadOnlyCollection<SidedTest> SidedTests { get; } =
            [.. parts.SelectMany(part => part.SidedTests).Distinct()];

        public override bool MayHold(VersionAssumption assumption)
        {
            // Always and Never are shared between threads, so they keep nothing.
            if (parts.Count == 0)
            {
                return isAnd;
            }

            if (_answers.TryGetValue(assumption, out var known))
            {
                return known;
            }

            RuntimeHelpers.EnsureSufficientExecutionStack();
            var mayHold = isAnd
                ? parts.TrueForAll(part => part.MayHold(assumption))
                : parts.Exists(part => part.MayHold(assumption));
            _answers[assumption] = mayHold;
            return mayHold;
        }
    }
}
