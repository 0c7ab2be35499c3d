using System.Collections.Immutable;

namespace Floorwalker.Testing.GitHub;

/// <summary>Something posted to the stand-in. Its id is past 32 bits, as GitHub's are.</summary>
public abstract class Post
{
    private static long _lastId = 5_000_000_000;

    public long Id { get; } = Interlocked.Increment(ref _lastId);
}

public sealed class PullReview(string author, string body, string commitSha) : Post
{
    public string Author => author;

    public string Body { get; internal set; } = body;

    public string CommitSha => commitSha;

    public bool IsPending { get; init; }
}

/// <summary>A comment in the conversation or, with a path, in the diff.</summary>
public sealed class Comment(string author, string body) : Post
{
    public string Author => author;

    public string Body { get; internal set; } = body;

    public string? Path { get; init; }

    public int Line { get; init; }

    public string? CommitSha { get; init; }

    public long? ReplyTo { get; init; }

    public long? Review { get; set; }

    public DateTimeOffset? CreatedAt { get; init; }

    public bool IsDeleted { get; internal set; }

    public bool IsResolved { get; set; }

    public ImmutableHashSet<string> Reactions { get; internal set; } = [];
}

public sealed class CheckRun(string name, string headSha, string? externalId) : Post
{
    public string Name => name;

    public string HeadSha => headSha;

    public string? ExternalId => externalId;

    /// <summary>Null while it runs.</summary>
    public string? Conclusion { get; internal set; }

    public DateTimeOffset? CompletedAt { get; internal set; }

    /// <summary>The identifiers of its buttons.</summary>
    public IReadOnlyList<string> Buttons { get; internal set; } = [];

    public string Title { get; internal set; } = "";

    public string Summary { get; internal set; } = "";

    public ImmutableList<Annotation> Annotations { get; internal set; } = [];
}

public sealed record Annotation(string Path, int Line, string Level, string Message);
