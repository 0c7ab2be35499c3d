using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Review.Commits;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>A change, and what the analysis made of it under the base branch's settings.</summary>
/// <param name="Obstacle">Why nothing was checked, when trying again would not help.</param>
internal sealed record Judgement(Change Change, Report Report, Severity? FailOn, string? Obstacle = null)
{
    public Verdict VerdictOn(Summary summary) =>
        Obstacle is null ? Verdict.Of(summary, FailOn) : Verdict.NotChecked(Obstacle);
}
