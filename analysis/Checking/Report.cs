using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>The outcome of a check. Findings are sorted by path, line and column.</summary>
public sealed record Report(IReadOnlyList<Finding> Findings, IReadOnlyList<Unchecked> Unchecked, int FilesChecked)
{
    /// <summary>The findings that a comment on their line keeps out of <see cref="Findings"/>.</summary>
    public IReadOnlyList<Finding> Silenced { get; init; } = [];

    /// <summary>For a change: the findings of the checked files that the merge base has too.</summary>
    public IReadOnlyList<Finding> Older { get; init; } = [];

    /// <summary>For a change: the requirements that the base declares and the head does not.</summary>
    public IReadOnlyList<Origin> RemovedRequirements { get; init; } = [];
}
