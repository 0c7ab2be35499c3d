using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Review.Wording;

/// <summary>All that a check run or a review has to tell.</summary>
/// <param name="Standing">The groups that nobody has dismissed.</param>
/// <param name="Plan">The raises that would settle those.</param>
internal sealed record Summary(Report Report, IReadOnlyList<FindingGroup> Standing, RaisePlan Plan, Links Links)
{
    public IReadOnlyList<DismissedGroup> Dismissed { get; init; } = [];

    /// <summary>Remarks on the review itself, in plain text.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>It is of a pull request, in which commands can be given.</summary>
    public bool TakesCommands { get; init; }

    public bool OffersRaise => TakesCommands && Plan.Edits.Count > 0;

    public IEnumerable<Finding> Findings => Standing.SelectMany(group => group.Findings);
}

/// <param name="Sentence">Markdown that says who dismissed it and why.</param>
internal sealed record DismissedGroup(FindingGroup Group, string Sentence);
