using System.Globalization;
using System.Text.RegularExpressions;

namespace Floorwalker.Review.Jobs;

/// <summary>
/// A check run's <c>external_id</c>: which job made it, and how to run it again. GitHub's own events name no pull
/// request for a fork or a merge group.
/// </summary>
/// <param name="Base">Only for a merge group.</param>
internal sealed partial record RunLabel(int Number, string JobId, string? Base)
{
    public JobKind Kind => Base is null ? JobKind.PullRequest : JobKind.MergeGroup;

    public static RunLabel Of(Job job) => new(job.Number, job.Id, job.Base);

    public static RunLabel? Parse(string? text) => Format().Match(text ?? "") is { Success: true, Groups: var parts }
        ? new RunLabel(
            int.Parse(parts[1].Value, CultureInfo.InvariantCulture),
            parts[2].Value,
            parts[3].Success ? parts[3].Value : null)
        : null;

    public override string ToString() => Base is null ? $"{Number}:v1:{JobId}" : $"{Number}:v1:{JobId}:{Base}";

    [GeneratedRegex(@"\A([0-9]{1,9}):v1:([^:]+)(?::([0-9a-f]+))?\z")]
    private static partial Regex Format();
}
