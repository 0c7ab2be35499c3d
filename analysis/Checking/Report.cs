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

    /// <summary>For a change: what is wrong with each settings file that it leaves invalid, with the place.</summary>
    public IReadOnlyList<string> BrokenSettings { get; init; } = [];

    /// <summary>The floors that the files were held to, and the imports that had none.</summary>
    public HeldFloors Floors { get; init; } = HeldFloors.None;

    /// <summary>How many of the files' uses were understood.</summary>
    public UseCoverage Coverage { get; init; } = UseCoverage.None;

    /// <summary>Whether a file, or a dependency that the settings do not accept, is wholly unchecked.</summary>
    public bool HasGaps => Unchecked.Any(item => !item.Partly);

    /// <summary>Whether the check fails under the settings that govern the run.</summary>
    public bool Fails(Settings settings)
    {
        if (BrokenSettings.Count > 0 || Findings.Any(finding => finding.Severity >= settings.FailOn))
        {
            return true;
        }

        return settings.Strict && (HasGaps || Floors.FilesWithoutAny > 0);
    }
}
