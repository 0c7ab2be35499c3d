namespace Floorwalker.Review.GitHub.Models;

/// <param name="Conclusion">Null while it runs.</param>
internal sealed record PostedRun(
    long Id, string? Name, string? ExternalId, string? Conclusion, PostedOutput? Output, AppInfo? App)
{
    public DateTimeOffset? CompletedAt { get; init; }

    public bool IsOpen => Conclusion is null;

    /// <summary>It ended with a judgement of the code, and was not cancelled.</summary>
    public bool HasVerdict => Conclusion is RunConclusion.Success or RunConclusion.Failure or RunConclusion.Neutral;

    public int Annotations => Output?.AnnotationsCount ?? 0;
}

internal sealed record PostedOutput(string? Title, string? Summary, int? AnnotationsCount);

internal sealed record RunPage(List<PostedRun>? CheckRuns);

/// <summary>A new check run, or the changes to one.</summary>
/// <param name="Conclusion">Null to leave it in progress.</param>
internal sealed record RunUpdate(string? Conclusion, RunOutput? Output)
{
    public string Status => Conclusion is null ? "in_progress" : "completed";

    public string? Name { get; init; }

    public string? HeadSha { get; init; }

    public string? ExternalId { get; init; }

    public IReadOnlyList<RunAction>? Actions { get; init; }
}

internal sealed record RunOutput(string Title, string Summary, List<RunAnnotation>? Annotations = null);

internal sealed record RunAnnotation(
    string Path, int StartLine, int EndLine, string AnnotationLevel, string Title, string Message);

/// <summary>A button. GitHub allows 20 characters for its label and identifier, and 40 for its description.</summary>
internal sealed record RunAction(string Label, string Description, string Identifier)
{
    public static RunAction Raise { get; } =
        new("Raise the floors", "Commit the floors that the change needs", "raise");
}

internal static class RunConclusion
{
    public const string Success = "success";
    public const string Failure = "failure";
    public const string Neutral = "neutral";
    public const string Cancelled = "cancelled";
}
