using System.Collections.Immutable;

namespace Floorwalker.Testing.GitHub;

/// <summary>A pull request on the stand-in.</summary>
public sealed class Pull(Repo repo, int number, Commit head)
{
    public const string Author = "contributor";

    public Repo Repo => repo;

    public int Number => number;

    public Commit Head { get; set; } = head;

    /// <summary>Every commit that the branch has stood at, in order.</summary>
    public ImmutableList<Commit> Heads { get; private set; } = [head];

    public string Branch => $"topic/{number}";

    public bool IsProtected { get; set; }

    /// <summary>A base other than the main branch.</summary>
    public Commit? OtherBase { get; set; }

    public Commit Base => OtherBase ?? repo.Main;

    public bool IsOpen { get; set; } = true;

    public bool IsDraft { get; set; }

    public bool IsFork { get; set; }

    public ImmutableList<PullReview> Reviews { get; set; } = [];

    /// <summary>Every inline comment ever made, replies and deleted ones too.</summary>
    public ImmutableList<Comment> History { get; internal set; } = [];

    public ImmutableList<Comment> Conversation { get; internal set; } = [];

    /// <summary>The bot's inline comments that still ask for something.</summary>
    public IReadOnlyList<Comment> OpenComments => History.FindAll(comment =>
        comment is { Author: GitHubStandIn.Bot, IsDeleted: false, IsResolved: false }
        && comment.Body.Contains("to dismiss", StringComparison.Ordinal));

    public IReadOnlyList<CheckRun> Runs => repo.RunsOn(Head);

    /// <summary>What the bot has said in the conversation.</summary>
    public IReadOnlyList<Comment> Answers => Conversation.FindAll(comment => comment.Author == GitHubStandIn.Bot);

    internal Commit? Before { get; private set; }

    /// <summary>What GitHub gives as <c>base.sha</c>, which does not follow the branch.</summary>
    internal Commit MainWhenOpened { get; } = repo.Main;

    internal List<FileDiff> Files => repo.Diff(Base, Head);

    public Pull Push(Edits edits)
    {
        lock (repo)
        {
            return MoveTo(repo.Commit(Head, edits));
        }
    }

    /// <summary>Replaces the branch with one commit on the base's tip.</summary>
    public Pull ForcePush(Edits edits) => MoveTo(repo.Commit(Base, edits));

    public Pull MoveTo(Commit commit)
    {
        lock (repo)
        {
            Before = Head;
            Head = commit;
            Heads = Heads.Add(commit);
        }

        return this;
    }

    public Comment Say(string author, string body)
    {
        var comment = new Comment(author, body) { CreatedAt = repo.GitHub.Now };
        lock (repo)
        {
            Conversation = Conversation.Add(comment);
        }

        return comment;
    }

    public Comment Reply(Comment to, string author, string body) =>
        Add(new Comment(author, body) { Path = to.Path, Line = to.Line, ReplyTo = to.Id });

    public Comment Add(Comment inline)
    {
        lock (repo)
        {
            History = History.Add(inline);
        }

        return inline;
    }
}
