using Floorwalker.Analysis.Sources;
using Floorwalker.Review.GitHub;

namespace Floorwalker.Review.Reviewing;

/// <summary>Recognises the failures of GitHub or of an index that may pass by themselves.</summary>
internal static class Outage
{
    /// <summary>The failure itself, whose message is fit for a check run; null for any other kind.</summary>
    public static Exception? In(Exception thrown)
    {
        var error = Unwrap(thrown);
        var mayPass = error is GitHubException { IsTransient: true } or CannotRunException { IsTransient: true };
        return mayPass ? error : null;
    }

    /// <summary>The analysis gathers the failures of its threads.</summary>
    public static Exception Unwrap(Exception error) =>
        error is AggregateException { InnerException: { } inner } ? Unwrap(inner) : error;
}
