using System.Text.Json.Serialization;
using Floorwalker.Review.GitHub.Models;

namespace Floorwalker.Review.Webhooks;

/// <summary>The few fields that are read of any event. Each is optional, since each event has its own.</summary>
internal sealed record Payload(
    string? Action,
    string? Before,
    int? Number,
    EventInstallation? Installation,
    RepositoryInfo? Repository,
    List<RepositoryInfo?>? Repositories,
    List<RepositoryInfo?>? RepositoriesAdded,
    EventPull? PullRequest,
    EventChanges? Changes,
    EventIssue? Issue,
    PostedComment? Comment,
    Account? Sender,
    EventCheck? CheckRun,
    EventCheck? CheckSuite,
    EventButton? RequestedAction,
    EventMergeGroup? MergeGroup);

internal sealed record EventInstallation(long Id, Account? Account);

/// <summary>An object of which only the presence matters.</summary>
internal sealed record AnyObject;

internal sealed record EventHead(string? Sha);

internal sealed record EventPull(int? Number, EventHead? Head);

internal sealed record EventChanges(AnyObject? Base);

internal sealed record EventIssue(int? Number, AnyObject? PullRequest);

internal sealed record EventCheck(string? HeadSha, string? ExternalId, List<EventPull?>? PullRequests);

internal sealed record EventButton(string? Identifier);

internal sealed record EventMergeGroup(string? HeadSha, string? HeadRef, string? BaseSha);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower)]
[JsonSerializable(typeof(Payload))]
internal sealed partial class PayloadJson : JsonSerializerContext;
