using System.Text.Json;
using System.Text.Json.Serialization;

namespace Floorwalker.Review.Jobs;

public enum JobKind { PullRequest, MergeGroup, Rerun, Command }

/// <summary>Work that waits in a queue: ids alone, since the truth is read from GitHub when the job runs.</summary>
/// <param name="Id">The same for every copy of one delivery.</param>
/// <param name="Repository"><c>owner/name</c>.</param>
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

    /// <summary>The tries that have failed. The host keeps the count.</summary>
    public int Failures { get; init; }

    /// <exception cref="FormatException">The text is no job, or one of another version.</exception>
    public static Job Parse(string text)
    {
        try
        {
            var job = JsonSerializer.Deserialize(text, JobJson.Default.Job);
            return job is { Version: CurrentVersion, Id: not null, Repository: not null }
                ? job
                : throw new FormatException($"The message is not a job of version {CurrentVersion}.");
        }
        catch (JsonException error)
        {
            throw new FormatException("The message is not a job.", error);
        }
    }

    /// <summary>JSON of at most a few kilobytes.</summary>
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
