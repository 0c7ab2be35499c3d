using Floorwalker.Review.GitHub;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Wording;
using Octokit;

namespace Floorwalker.Review.Reviewing;

/// <summary>Carries out one command. From someone who may not give it, it does nothing at all.</summary>
internal sealed class CommandHandler(RemoteRepository repository, Job job, Command command)
{
    /// <returns>The review that the command calls for, if any.</returns>
    public async Task<IReadOnlyList<Job>> RunAsync()
    {
        if (command.Verb == CommandVerb.Help)
        {
            await HelpAsync(ReactionType.Plus1);
            return [];
        }

        var pull = await repository.GetPullAsync(job.Number);
        var isAuthor = command.Author.Equals(pull.User?.Login, StringComparison.OrdinalIgnoreCase);
        if (!(command.Verb == CommandVerb.Recheck && isAuthor) && !await CanWriteAsync())
        {
            return [];
        }

        if (command.Verb == CommandVerb.Ignore && !await DismissAsync())
        {
            await HelpAsync(ReactionType.Confused);
            return [];
        }

        var isOpen = Reviewer.IsOpen(pull);
        await ReactAsync(isOpen || command.Verb == CommandVerb.Ignore ? ReactionType.Plus1 : ReactionType.Confused);
        return isOpen ? [job.Then(JobKind.PullRequest, job.Number, pull.Head.Sha)] : [];
    }

    // The event's author_association tells of membership, not of access.
    private async Task<bool> CanWriteAsync()
    {
        var access = await repository.Client.Repository.Collaborator
            .ReviewPermission(repository.Owner, repository.Name, command.Author).UnlessRefused();
        return access?.Permission is "admin" or "maintain" or "write";
    }

    private async Task<bool> DismissAsync()
    {
        var comments = new BotComments(repository, job.Number);
        if (command.ReplyTo is null
            || (await comments.ListAsync()).Find(own => own.Id == command.ReplyTo) is not { } target)
        {
            return false;
        }

        await comments.DismissAsync(target, command.Author, command.Reason);
        return true;
    }

    private async Task HelpAsync(ReactionType reaction)
    {
        var conversation = repository.Client.Issue.Comment;
        await ReactAsync(reaction);
        if (await FindAnswerAsync() is null)
        {
            await repository.Session.WriteAsync(
                () => conversation.Create(repository.Owner, repository.Name, job.Number, HelpText.For(command.Comment)),
                FindAnswerAsync).UnlessRefused();
        }

        async Task<IssueComment?> FindAnswerAsync()
        {
            var all = await conversation
                .GetAllForIssue(repository.Owner, repository.Name, job.Number, GitHubSession.FullPages).UnlessRefused();
            var answers = (all ?? []).Where(comment =>
                comment.Body?.Contains(HelpText.Marker(command.Comment), StringComparison.Ordinal) == true);
            return (await repository.OwnAsync(answers, comment => comment.User)).FirstOrDefault();
        }
    }

    // Reacting twice with the same sign is no error, and a reaction that fails is no reason to disobey.
    private Task<Reaction?> ReactAsync(ReactionType sign) => repository.Session.WriteAsync(() => command.Inline
        ? repository.Client.Reaction.PullRequestReviewComment.Create(
            repository.Owner, repository.Name, command.Comment, new(sign))
        : repository.Client.Reaction.IssueComment.Create(repository.Owner, repository.Name, command.Comment, new(sign)))
        .UnlessFailed();
}
