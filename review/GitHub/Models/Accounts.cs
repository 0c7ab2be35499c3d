namespace Floorwalker.Review.GitHub.Models;

// The models hold only what the bot reads, and no enumerations, so that a new value or a null elsewhere is harmless.

internal sealed record Account(string? Login, string? Type);

internal sealed record AppInfo(long? Id, string? Slug);

internal sealed record InstallationGrant(string Token, Dictionary<string, string>? Permissions = null);

internal sealed record CollaboratorAccess(string? Permission);

internal sealed record RepositoryInfo(
    string? FullName, string? Name, Account? Owner, string? DefaultBranch, bool? Archived);

internal sealed record RepositoryPage(List<RepositoryInfo>? Repositories);

/// <summary>One attempt in the App's log of deliveries.</summary>
internal sealed record DeliveryRecord(
    long Id, string? Guid, string? Event, int? StatusCode, DateTimeOffset? DeliveredAt);

/// <summary>A new App, with the secrets that GitHub hands out only once.</summary>
internal sealed record ConvertedManifest(long? Id, string? Name, string? HtmlUrl, string? Pem, string? WebhookSecret);

internal sealed record ErrorAnswer(string? Message);
