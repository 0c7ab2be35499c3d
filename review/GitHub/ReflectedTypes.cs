using System.Collections.ObjectModel;
using System.Diagnostics.CodeAnalysis;
using Octokit;

namespace Floorwalker.Review.GitHub;

/// <summary>
/// Octokit constructs the collections and enumerated fields of an answer by reflection. A native build holds only the
/// constructors that it can see being wanted, so those of the models that the bot reads are named here.
/// </summary>
internal static class ReflectedTypes
{
    public static IReadOnlyList<Type> Keep() =>
    [
        Kept(typeof(List<object>)),
        Kept(typeof(Dictionary<string, object>)),
        Kept(typeof(ReadOnlyDictionary<string, object>)),
        Kept(typeof(StringEnum<AuthorAssociation>)),
        Kept(typeof(StringEnum<CheckConclusion>)),
        Kept(typeof(StringEnum<CheckStatus>)),
        Kept(typeof(StringEnum<EncodingType>)),
        Kept(typeof(StringEnum<InstallationReadPermissionLevel>)),
        Kept(typeof(StringEnum<InstallationReadWriteAdminPermissionLevel>)),
        Kept(typeof(StringEnum<InstallationReadWritePermissionLevel>)),
        Kept(typeof(StringEnum<InstallationWritePermissionLevel>)),
        Kept(typeof(StringEnum<ItemState>)),
        Kept(typeof(StringEnum<LockReason>)),
        Kept(typeof(StringEnum<MergeableState>)),
        Kept(typeof(StringEnum<PullRequestReviewState>)),
        Kept(typeof(StringEnum<ReactionType>)),
        Kept(typeof(StringEnum<TeamPrivacy>)),
        Kept(typeof(StringEnum<TreeType>)),
        Kept(typeof(StringEnum<VerificationReason>)),
    ];

    private static Type Kept([DynamicallyAccessedMembers(DynamicallyAccessedMemberTypes.All)] Type type) => type;
}
