using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Checking;

/// <summary>What a check makes of some lines.</summary>
/// <param name="Findings">Those of every rule, whether or not a check would show them.</param>
public sealed record Explanation(
    IReadOnlyList<ExplainedUse> Uses, IReadOnlyList<ExplainedFinding> Findings, IReadOnlyList<Unchecked> Unchecked);

/// <param name="HiddenBecause">Why a check does not show it; null when it does.</param>
public sealed record ExplainedFinding(Finding Finding, string? HiddenBecause);

/// <summary>One use, and what came of holding it to its floor.</summary>
/// <param name="Name">As the line spells it; a keyword ends in <c>=</c>.</param>
/// <param name="Verdict">
/// <c>present</c>, <c>guarded</c>, <c>unknown</c>, <c>too-new</c>, <c>absent</c> or <c>not-run</c>.
/// </param>
/// <param name="Reason">The verdict's grounds, in a sentence or two.</param>
public sealed record ExplainedUse(string Path, Span Span, string Name, string Verdict, string Reason)
{
    /// <summary>For an unknown use, the short name of the reason.</summary>
    public string? Cause { get; init; }

    /// <summary>The dotted name of what it resolved to.</summary>
    public string? Symbol { get; init; }

    /// <summary>For an attribute, the type of the value before the dot.</summary>
    public string? Receiver { get; init; }

    /// <summary><c>python</c> for the language and its library; null for the project's own code.</summary>
    public string? Distribution { get; init; }

    /// <summary>The release that it was held to.</summary>
    public string? Floor { get; init; }

    public Origin? Origin { get; init; }

    /// <summary>The lines of the tests that guard it.</summary>
    public IReadOnlyList<int> GuardLines { get; init; } = [];
}
