using Floorwalker.Analysis.Checking;
using Floorwalker.Review.Commits;

namespace Floorwalker.Review.Reviewing;

/// <summary>A change, and what the analysis made of it under the base branch's settings.</summary>
/// <param name="SettingsFaults">What is wrong with those settings, for which the defaults then stood in.</param>
internal sealed record AnalysisResult(
    Change Change, Report Report, Settings Settings, IReadOnlyList<string> SettingsFaults);
