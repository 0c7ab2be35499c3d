namespace Floorwalker.Review.Jobs;

public enum CommandVerb { Help, Recheck, Ignore }

/// <summary>A <c>/floorwalker</c> line in a comment.</summary>
/// <param name="Inline">The comment stands in the diff, not in the conversation.</param>
/// <param name="ReplyTo">The first comment of the inline thread that it answers.</param>
public sealed record Command(CommandVerb Verb, string Reason, string Author, long Comment, bool Inline, long? ReplyTo);
