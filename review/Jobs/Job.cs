using System.Text.Json;
using System.Text.Json.Serialization;

namespace Floorwalker.Review.Jobs;

public enum JobKind { PullRequest, MergeGroup, Rerun, Command, Installation, FirstReport }

/// <summary>Work that waits in a queue: ids alone, since the truth is read from GitHub when the job runs.</summary>
/// <param name="Id">The same for every copy of one delivery.</param>
/// <param name="Repository"><c>owner/name</c>; for an installation, the owner alone, or nothing.</param>
public sealed record Job(string Id, JobKind Kind, long Installation, string Repository)
{
    private const int CurrentVersion = 1;

    [JsonPropertyOrder(-1)]
    public int Version { get; init; } = CurrentVersion;

    /// <summary>GitHub's id of the delivery, for the logs.</summary>
    public string? Delivery { get; init; }

    public DateTimeOffset Received { get; init; }

    /// <summary>The pull request; 0 when it is not known.</summary>
    public int Number { get; init; }

    public string? Head { get; init; }

    /// <summary>For a push: the head that it replaced.</summary>
    public string? Before { get; init; }

    /// <summary>For a merge group: the commit that it is built on.</summary>
    public string? Base { get; init; }

    /// <summary>Someone asked, so a new check run is due even if it says what the last one did.</summary>
    public bool Requested { get; init; }

    public Command? Command { get; init; }

    /// <summary>For an installation: the repositories that were added to it. Null for all that it has.</summary>
    public IReadOnlyList<string>? Repositories { get; init; }

    /// <summary>For work that is spread out: the earliest time at which it runs.</summary>
    public DateTimeOffset? NotBefore { get; init; }

    /// <summary>The tries that have failed. The host keeps the count.</summary>
    public int Failures { get; init; }

    /// <summary>Nobody waits for it, so reviews go first.</summary>
    internal bool IsBackground => Kind is JobKind.Installation or JobKind.FirstReport;

    /// <summary>When it was first due, from which its waits are counted.</summary>
    internal DateTimeOffset Due => NotBefore ?? Received;

    /// <summary>Empty when the job does not say.</summary>
    internal string Owner => Repository.Split('/')[0];

    /// <summary>The same for jobs that must not run at once, since they write to the same place.</summary>
    internal string LockKey => Digest.Of(32, Repository.ToLowerInvariant(), Subject);

    private string Subject => Kind switch
    {
        JobKind.PullRequest or JobKind.Command => $"{Number}",
        JobKind.MergeGroup or JobKind.Rerun => Head ?? "",
        JobKind.FirstReport => "first report",
        _ => $"installation {Installation}",
    };

    /// <exception cref="FormatException">The text is no job, or one of another version.</exception>
    public static Job Parse(string text)
    {
        try
        {
            var job = JsonSerializer.Deserialize(text, JobJson.Default.Job);
            if (job is not { Version: CurrentVersion, Id: not null, Repository: not null })
            {
                throw new FormatException($"The message is not a job of version {CurrentVersion}.");
            }

            return job;
        }
        catch (JsonException error)
        {
            throw new FormatException("The message is not a job.", error);
        }
    }

    /// <summary>JSON that fits a message of a Storage Queue.</summary>
    public string Serialize() => JsonSerializer.Serialize(this, JobJson.Default.Job);

    /// <summary>The review that this job leads to.</summary>
    internal Job Then(JobKind kind, int number, string head) =>
        new(Digest.Of(32, Id, $"{number}", head), kind, Installation, Repository)
        {
            Delivery = Delivery,
            Received = Received,
            Number = number,
            Head = head,
            Requested = Requested,
        };
}

[JsonSourceGenerationOptions(
    JsonSerializerDefaults.Web,
    UseStringEnumConverter = true,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(Job))]
internal sealed partial class JobJson : JsonSerializerContext;
