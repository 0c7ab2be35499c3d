using System.Text.Json.Nodes;

namespace Floorwalker.Server.Setup;

/// <summary>The App that GitHub is asked to register: the least that the bot can work with.</summary>
internal sealed record AppManifest(Uri Webhook, bool IsPublic, bool WritesContents)
{
    public IReadOnlyList<AppPermission> Permissions =>
    [
        new("checks", "Checks", "write", "Report the check run, and hear its buttons"),
        new("pull_requests", "Pull requests", "write", "Post review comments, and clear them once fixed"),
        WritesContents
            ? new("contents", "Contents", "write", "Read the code, commit raised floors, and resolve fixed threads")
            : new("contents", "Contents", "read", "Read the changed files and what they import"),
        new("issues", "Issues", "read", "Hear commands in a pull request's conversation"),
        new("merge_queues", "Merge queues", "read", "Check what a merge queue is about to merge"),
        new("metadata", "Metadata", "read", "Ask who may give a command"),
    ];

    /// <param name="owner">App names are unique across GitHub, so the proposed one ends in the owner's.</param>
    /// <param name="redirect">Where GitHub sends the browser with the code.</param>
    public string ToJson(string? owner, Uri redirect)
    {
        var manifest = new JsonObject
        {
            ["name"] = NameFor(owner ?? Webhook.Host.Split('.')[0]),
            ["description"] = "Reviews Python changes for uses that are too new for the declared floors.",
            ["url"] = Webhook.GetLeftPart(UriPartial.Authority),
            ["hook_attributes"] = new JsonObject { ["url"] = Webhook.AbsoluteUri, ["active"] = true },
            ["redirect_url"] = redirect.AbsoluteUri,
            ["public"] = IsPublic,
            ["default_events"] = new JsonArray(
                "pull_request", "pull_request_review_comment", "issue_comment", "merge_group", "check_run",
                "check_suite"),
            ["default_permissions"] = new JsonObject(
                Permissions.Select(permission => KeyValuePair.Create(permission.Key, (JsonNode?)permission.Access))),
        };
        return manifest.ToJsonString();
    }

    private static string NameFor(string owner)
    {
        const int LongestName = 34;
        var name = owner.Contains("floorwalker", StringComparison.OrdinalIgnoreCase) ? owner : $"Floorwalker {owner}";
        return name[..Math.Min(name.Length, LongestName)];
    }
}
