namespace Floorwalker.Review.Jobs;

public enum CommandVerb { Help, Recheck, Ignore, Raise }

/// <summary>A <c>/floorwalker</c> line in a comment, or a press of the check run's button.</summary>
/// <param name="Reason">The words after the verb.</param>
/// <param name="Comment">0 for a button.</param>
/// <param name="Inline">The comment stands in the diff, not in the conversation.</param>
/// <param name="ReplyTo">The first comment of the inline thread that it answers.</param>
public sealed record Command(CommandVerb Verb, string Reason, string Author, long Comment, bool Inline, long? ReplyTo)
{
    /// <summary>When the comment was written, by GitHub's clock.</summary>
    public DateTimeOffset? Written { get; init; }

    internal bool IsButton => Comment == 0;
}
