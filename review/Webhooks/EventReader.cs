using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Jobs;

namespace Floorwalker.Review.Webhooks;

/// <summary>Turns an event into the job that it calls for, if any.</summary>
internal static partial class EventReader
{
    /// <summary>More names might not fit a message of a Storage Queue, so GitHub is then asked for the list.</summary>
    private const int MostRepositoriesInJob = 200;

    public static IReadOnlyList<string> Events { get; } =
    [
        "pull_request", "issue_comment", "pull_request_review_comment", "check_run", "check_suite", "merge_group",
        "installation", "installation_repositories",
    ];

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

        if (name is "installation" or "installation_repositories")
        {
            return Installed(id, payload.Installation, payload);
        }

        var job = new Job(id, JobKind.PullRequest, payload.Installation.Id, NameOf(payload.Repository));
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
            ("check_run", "requested_action") => Pressed(job, payload),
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

    private static Job? Installed(string id, EventInstallation installation, Payload payload)
    {
        if (payload.Action is not ("created" or "added"))
        {
            return null;
        }

        var login = installation.Account?.Login ?? "";
        var added = payload.RepositoriesAdded ?? payload.Repositories;
        var isListed = added?.Count is > 0 and <= MostRepositoriesInJob;
        return new Job(id, JobKind.Installation, installation.Id, Login().IsMatch(login) ? login : "")
        {
            Repositories = isListed ? added!.ConvertAll(NameOf) : null,
        };
    }

    private static Job? Obey(Job job, Payload payload, int? number, bool inline)
    {
        var comment = payload.Comment ?? throw Lacks("comment");
        if (PersonOf(comment.User ?? payload.Sender) is not { } author
            || CommandParser.Find(comment.Body ?? "") is not var (verb, reason))
        {
            return null;
        }

        var command = new Command(verb, reason, author, comment.Id, inline, comment.InReplyToId);
        return job with
        {
            Kind = JobKind.Command,
            Number = NumberOf(number),
            Requested = true,
            Command = command with { Written = comment.CreatedAt },
        };
    }

    private static Job? Pressed(Job job, Payload payload)
    {
        if (payload.RequestedAction?.Identifier != RunAction.Raise.Identifier
            || PersonOf(payload.Sender) is not { } author
            || RunLabel.Parse(payload.CheckRun?.ExternalId) is not { Kind: JobKind.PullRequest } label)
        {
            return null;
        }

        return job with
        {
            Kind = JobKind.Command,
            Number = NumberOf(label.Number),
            Head = CommitOf(payload.CheckRun?.HeadSha),
            Requested = true,
            Command = new Command(CommandVerb.Raise, "", author, Comment: 0, Inline: false, ReplyTo: null),
        };
    }

    private static Job Rerun(Job job, EventCheck? check)
    {
        job = job with { Head = CommitOf(check?.HeadSha), Requested = true };
        if (RunLabel.Parse(check?.ExternalId) is { } label)
        {
            return job with { Kind = label.Kind, Number = label.Number, Base = label.Base };
        }

        var number = check?.PullRequests is [{ Number: { } only }] ? only : 0;
        return job with { Kind = JobKind.Rerun, Number = number };
    }

    private static Job MergeGroup(Job job, EventMergeGroup? group)
    {
        // The event has no number, but its branch is named after the pull request whose dismissals count.
        var branch = QueueBranch().Match(group?.HeadRef ?? "");
        return job with
        {
            Kind = JobKind.MergeGroup,
            Head = CommitOf(group?.HeadSha),
            Base = CommitOf(group?.BaseSha),
            Number = branch.Success ? int.Parse(branch.Groups[1].Value, CultureInfo.InvariantCulture) : 0,
        };
    }

    /// <summary>Null for a bot. Its login ends in "[bot]", which no person's can.</summary>
    private static string? PersonOf(Account? account) =>
        account is { Login: { } login, Type: not "Bot" } && Login().IsMatch(login) ? login : null;

    private static string NameOf(RepositoryInfo? repository)
    {
        var name = repository?.FullName ?? $"{repository?.Owner?.Login}/{repository?.Name}";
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
