using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Reviewing;

namespace Floorwalker.Review.Commands;

/// <summary>One command, and the ways to answer whoever gave it.</summary>
internal sealed class CommandContext(RemoteRepository repository, Job job)
{
    public const string Obeyed = "+1";
    public const string Confused = "confused";

    public RemoteRepository Repository => repository;

    public Job Job => job;

    public Command Command => job.Command!;

    public BotAnswers Answers { get; } = new(repository, job.Number);

    /// <summary>What the marker of the answer names.</summary>
    private string RequestId => Command.IsButton ? job.Id : $"{Command.Comment}";

    public Task<bool> IsAnsweredAsync() => Answers.HasAnsweredAsync(RequestId);

    /// <inheritdoc cref="BotAnswers.AnswerAsync"/>
    public Task<bool> AnswerAsync(string text) => Answers.AnswerAsync(RequestId, text);

    // The event's author_association tells of membership, not of access.
    public async Task<bool> CanWriteAsync()
    {
        var path = $"collaborators/{Command.Author}/permission";
        var access = await repository.GetAsync<CollaboratorAccess>(path).UnlessRefused();
        return access?.Permission is "admin" or "maintain" or "write";
    }

    // Reacting twice with the same sign is no error, and a reaction that fails is no reason to disobey.
    public async Task ReactAsync(string sign)
    {
        if (Command.IsButton)
        {
            return;
        }

        var kind = Command.Inline ? "pulls" : "issues";
        var path = $"{kind}/comments/{Command.Comment}/reactions";
        await repository.WriteAsync(HttpMethod.Post, path, new NewReaction(sign)).Succeeds();
    }
}
