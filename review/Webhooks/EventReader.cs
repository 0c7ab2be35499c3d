using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Floorwalker.Review.Jobs;

namespace Floorwalker.Review.Webhooks;

/// <summary>Turns an event into the job that it calls for, if any.</summary>
internal static partial class EventReader
{
    public static IReadOnlyList<string> Events { get; } =
        ["pull_request", "issue_comment", "pull_request_review_comment", "check_run", "check_suite", "merge_group"];

    /// <exception cref="JsonException">The payload is not what GitHub sends for this event.</exception>
    public static Job? Read(string name, byte[] json, string id)
    {
        if (!Events.Contains(name))
        {
            return null;
        }

        var payload = JsonSerializer.Deserialize(json, PayloadJson.Default.Payload) ?? throw Lacks("content");
        if (payload.Installation is null)
        {
            // Not sent to an App, so there is no way to sign in.
            return null;
        }

        var job = new Job(id, JobKind.PullRequest, payload.Installation.Id, RepositoryOf(payload));
        return (name, payload.Action) switch
        {
            ("pull_request", "opened" or "synchronize" or "ready_for_review") => Review(job, payload),
            ("pull_request", "reopened") => Review(job, payload) with { Requested = true },
            ("pull_request", "edited") when payload.Changes?.Base is not null =>
                Review(job, payload) with { Requested = true },
            ("issue_comment", "created") when payload.Issue?.PullRequest is not null =>
                Obey(job, payload, payload.Issue.Number, inline: false),
            ("pull_request_review_comment", "created") => Obey(job, payload, payload.PullRequest?.Number, inline: true),

            // A suite is also "requested" by every push, which the pull request's own event covers.
            ("check_run" or "check_suite", "rerequested") => Rerun(job, payload.CheckRun ?? payload.CheckSuite),
            ("merge_group", "checks_requested") => MergeGroup(job, payload.MergeGroup),
            _ => null,
        };
    }

    private static Job Review(Job job, Payload payload) => job with
    {
        Number = NumberOf(payload.PullRequest?.Number ?? payload.Number),
        Head = CommitOf(payload.PullRequest?.Head?.Sha),
        Before = payload.Before is { } before && Commit().IsMatch(before) ? before : null,
    };

    private static Job? Obey(Job job, Payload payload, int? number, bool inline)
    {
        var comment = payload.Comment ?? throw Lacks("comment");
        var author = comment.User ?? payload.Sender;

        // A bot's login ends in "[bot]", which no person's can.
        if (author is not { Login: { } login, Type: not "Bot" }
            || !Login().IsMatch(login)
            || CommandLine.Find(comment.Body ?? "") is not var (verb, reason))
        {
            return null;
        }

        return job with
        {
            Kind = JobKind.Command,
            Number = NumberOf(number),
            Requested = true,
            Command = new Command(verb, reason, login, comment.Id, inline, comment.InReplyToId),
        };
    }

    private static Job Rerun(Job job, Payload.Check? check)
    {
        job = job with { Head = CommitOf(check?.HeadSha), Requested = true };
        return RunLabel.Parse(check?.ExternalId) is { } label
            ? job with { Kind = label.Kind, Number = label.Number, Base = label.Base }
            : job with { Kind = JobKind.Rerun, Number = check?.PullRequests is [{ Number: { } only }] ? only : 0 };
    }

    private static Job MergeGroup(Job job, Payload.Group? group) => job with
    {
        Kind = JobKind.MergeGroup,
        Head = CommitOf(group?.HeadSha),
        Base = CommitOf(group?.BaseSha),

        // The event has no number, but its branch is named after the pull request whose dismissals count.
        Number = QueueBranch().Match(group?.HeadRef ?? "") is { Success: true } branch
            ? int.Parse(branch.Groups[1].Value, CultureInfo.InvariantCulture)
            : 0,
    };

    private static string RepositoryOf(Payload payload)
    {
        var name = payload.Repository?.FullName ?? $"{payload.Repository?.Owner?.Login}/{payload.Repository?.Name}";
        return RepositoryName().IsMatch(name) ? name : throw Lacks("repository");
    }

    private static int NumberOf(int? number) => number > 0 ? number.Value : throw Lacks("pull request number");

    private static string CommitOf(string? sha) => Commit().IsMatch(sha ?? "") ? sha! : throw Lacks("commit");

    private static JsonException Lacks(string what) => new($"its payload has no valid {what}");

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,100}/(?!\.\.?\z)[A-Za-z0-9._-]{1,100}\z")]
    private static partial Regex RepositoryName();

    [GeneratedRegex(@"\A[A-Za-z0-9_-]{1,100}\z")]
    private static partial Regex Login();

    [GeneratedRegex(@"\A[0-9a-f]{7,64}\z")]
    private static partial Regex Commit();

    [GeneratedRegex(@"gh-readonly-queue/.+/pr-([0-9]{1,9})-[^/]*\z")]
    private static partial Regex QueueBranch();
}
