using System.Globalization;
using System.Text.RegularExpressions;

namespace Floorwalker.Review.Jobs;

/// <summary>
/// A check run's <c>external_id</c>: which job made it, and how to run it again. GitHub's own events name no pull
/// request for a fork or a merge group.
/// </summary>
/// <param name="Base">Only for a merge group.</param>
internal sealed partial record RunLabel(JobKind Kind, int Number, string JobId, string? Base)
{
    private const string FirstReport = "first";

    public static RunLabel Of(Job job) => new(job.Kind, job.Number, job.Id, job.Base);

    public static RunLabel? Parse(string? text)
    {
        var match = Format().Match(text ?? "");
        if (!match.Success)
        {
            return null;
        }

        var subject = match.Groups["subject"].Value;
        var jobId = match.Groups["job"].Value;
        if (subject == FirstReport)
        {
            return new RunLabel(JobKind.FirstReport, 0, jobId, null);
        }

        var number = int.Parse(subject, CultureInfo.InvariantCulture);
        var groupBase = match.Groups["base"];
        return groupBase.Success
            ? new RunLabel(JobKind.MergeGroup, number, jobId, groupBase.Value)
            : new RunLabel(JobKind.PullRequest, number, jobId, null);
    }

    /// <summary>Whether a job is about the same pull request, merge group or first report.</summary>
    public bool HasSubjectOf(Job job) => Number == job.Number && Kind == job.Kind;

    public override string ToString() => Kind switch
    {
        JobKind.FirstReport => $"{FirstReport}:v1:{JobId}",
        JobKind.MergeGroup => $"{Number}:v1:{JobId}:{Base}",
        _ => $"{Number}:v1:{JobId}",
    };

    [GeneratedRegex(@"\A(?<subject>[0-9]{1,9}|first):v1:(?<job>[^:]+)(?::(?<base>[0-9a-f]+))?\z")]
    private static partial Regex Format();
}
