using Floorwalker.Review.GitHub;
using Octokit;

namespace Floorwalker.Review.Tests;

public sealed class ReflectedTypesTests
{
    private static readonly Type[] Models =
    [
        typeof(ApiError), typeof(Octokit.Blob), typeof(CheckRunsResponse), typeof(CollaboratorPermissionResponse),
        typeof(CompareResult), typeof(Octokit.GitHubApp), typeof(IssueComment), typeof(PullRequest),
        typeof(PullRequestFile), typeof(PullRequestReview), typeof(PullRequestReviewComment), typeof(Reaction),
        typeof(TreeResponse),
    ];

    // GitHub sends fields that the stand-in does not, so the tests of the native build cannot show this.
    [Fact]
    public void Every_enumerated_field_of_a_model_that_the_bot_reads_is_kept_in_a_native_build()
    {
        var reached = new HashSet<Type>();
        Array.ForEach(Models, Visit);

        var enumerated = reached.Where(type => type.Name == typeof(StringEnum<>).Name);

        Assert.NotEmpty(enumerated);
        Assert.Empty(enumerated.Except(ReflectedTypes.Keep()));

        void Visit(Type type)
        {
            if (reached.Add(type))
            {
                var properties = type.Namespace == nameof(Octokit) ? type.GetProperties() : [];
                var parts = properties.Where(property => property.CanWrite).Select(property => property.PropertyType);
                parts.Concat(type.GetGenericArguments()).ToList().ForEach(Visit);
            }
        }
    }
}
