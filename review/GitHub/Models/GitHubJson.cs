using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Floorwalker.Review.GitHub.Models;

/// <summary>All that is sent to GitHub or read from it. Generated, so a native build needs no reflection.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(AppInfo))]
[JsonSerializable(typeof(BlobContent))]
[JsonSerializable(typeof(CollaboratorAccess))]
[JsonSerializable(typeof(CommitComparison))]
[JsonSerializable(typeof(ConvertedManifest))]
[JsonSerializable(typeof(ErrorAnswer))]
[JsonSerializable(typeof(GitReference))]
[JsonSerializable(typeof(InstallationGrant))]
[JsonSerializable(typeof(JsonObject))]
[JsonSerializable(typeof(List<DeliveryRecord>))]
[JsonSerializable(typeof(List<GitCommit>))]
[JsonSerializable(typeof(List<PostedComment>))]
[JsonSerializable(typeof(List<PostedReview>))]
[JsonSerializable(typeof(List<PullRequest>))]
[JsonSerializable(typeof(NewBody))]
[JsonSerializable(typeof(NewCommit))]
[JsonSerializable(typeof(NewReaction))]
[JsonSerializable(typeof(NewReview))]
[JsonSerializable(typeof(NewTree))]
[JsonSerializable(typeof(ReferenceUpdate))]
[JsonSerializable(typeof(RepositoryPage))]
[JsonSerializable(typeof(RunPage))]
[JsonSerializable(typeof(RunUpdate))]
[JsonSerializable(typeof(TreeListing))]
internal sealed partial class GitHubJson : JsonSerializerContext
{
    public static string Write(object model) => JsonSerializer.Serialize(model, model.GetType(), Default);

    /// <summary>Null when the text is not such a model.</summary>
    public static T? Read<T>(string text)
        where T : class
    {
        try
        {
            return (T?)JsonSerializer.Deserialize(text, typeof(T), Default);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
