using Floorwalker.Analysis.Checking;

namespace Floorwalker.Review.Wording;

/// <summary>The answers to <c>/floorwalker raise</c>, and the message of its commit.</summary>
internal static class RaiseText
{
    public const string NotReviewed =
        "This request is not for a head that had been reviewed. If a floor is still too low once the check run is "
        + "done, ask again.";

    public const string BaseHasMoved =
        "No floor was raised, because the base branch has changed the same lines. Merge it in, and ask again.";

    public const string Fork = "The App cannot push to a fork.";

    public const string NoPermission = "The App cannot push, since it lacks write access to contents.";

    /// <summary>A comment holds 65,536 characters, and the rest of the answer needs some.</summary>
    private const int LongestPatch = 50_000;

    public static string Committed(string commit, IReadOnlyList<FloorRaise> raises, IEnumerable<StaleLock> locks)
    {
        var raised = raises.Where(raise => raise.Refusal is null).Select(raise => $"- {Raised(raise)}\n");
        return $"Raised the floors in {commit}.\n\n{BoundedText.Fit(raised, '-')}{LeftToDo(raises, locks)}";
    }

    /// <summary>For a commit that an earlier try made, whose message tells the rest.</summary>
    public static string CommittedEarlier(string commit) =>
        $"Raised the floors in {commit}. Refresh any lock file that is made from them.";

    /// <param name="obstacle">The sentence that says why it is not committed.</param>
    public static string AsPatch(
        string obstacle, string patch, IReadOnlyList<FloorRaise> raises, IEnumerable<StaleLock> locks)
    {
        var remedy = patch.Length <= LongestPatch
            ? $"Apply this with `git apply`:\n\n{Prose.Block("diff", patch)}"
            : "The patch is too long to show; `floorwalker floors --write` makes it.\n";
        return $"{obstacle} {remedy}{LeftToDo(raises, locks)}";
    }

    public static string NothingToCommit(IReadOnlyList<FloorRaise> raises) =>
        raises.Count == 0 ? "No floor needs raising." : $"No floor was raised.\n{LeftToDo(raises, [])}";

    /// <param name="trailer">The last line, by which the commit is known again.</param>
    public static string CommitMessage(IReadOnlyList<FloorRaise> raises, string author, string trailer)
    {
        var lines = raises.Where(raise => raise.Refusal is null)
            .Select(raise => $"- {Prose.OneLine($"{raise.Distribution} {raise.Needed}")}\n");
        return "Raise the floors that the change needs\n\n"
            + $"{BoundedText.Fit(lines.Distinct(), '-')}\nAsked for by {author}.\n\n{trailer}";
    }

    private static string Raised(FloorRaise raise) =>
        $"{Prose.Code(raise.Requirement ?? raise.Needed)} in {Prose.Code(raise.Origin?.Path ?? "")}";

    private static string LeftToDo(IEnumerable<FloorRaise> raises, IEnumerable<StaleLock> locks)
    {
        var byHand = raises.Where(raise => raise.Refusal is not null).Select(FloorText.Refusal);
        var toRefresh = locks.Select(stale => $"Refresh {Prose.Code(stale.Path)} with {Prose.Code(stale.Command)}.");
        return BoundedText.Section("Left to do", byHand.Concat(toRefresh));
    }
}
