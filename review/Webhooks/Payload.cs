using System.Text.Json.Serialization;

namespace Floorwalker.Review.Webhooks;

/// <summary>The few fields that are read of any event. Each is optional, since each event has its own.</summary>
internal sealed record Payload(
    string? Action,
    string? Before,
    int? Number,
    Payload.Identified? Installation,
    Payload.Repo? Repository,
    Payload.Pull? PullRequest,
    Payload.Edits? Changes,
    Payload.Conversation? Issue,
    Payload.Remark? Comment,
    Payload.Account? Sender,
    Payload.Check? CheckRun,
    Payload.Check? CheckSuite,
    Payload.Group? MergeGroup)
{
    internal sealed record Identified(long Id);

    internal sealed record Present;

    internal sealed record Account(string? Login, string? Type);

    internal sealed record Repo(string? FullName, string? Name, Account? Owner);

    internal sealed record Tip(string? Sha);

    internal sealed record Pull(int? Number, Tip? Head);

    internal sealed record Edits(Present? Base);

    internal sealed record Conversation(int? Number, Present? PullRequest);

    internal sealed record Remark(long Id, string? Body, Account? User, long? InReplyToId);

    internal sealed record Check(string? HeadSha, string? ExternalId, IReadOnlyList<Pull?>? PullRequests);

    internal sealed record Group(string? HeadSha, string? HeadRef, string? BaseSha);
}

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(Payload))]
internal sealed partial class PayloadJson : JsonSerializerContext;
