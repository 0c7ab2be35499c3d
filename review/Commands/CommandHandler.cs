using Floorwalker.Review.GitHub;
using Floorwalker.Review.Jobs;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Commands;

/// <summary>Carries out one command. From someone who may not give it, it does nothing at all.</summary>
internal sealed class CommandHandler(IgnoreCommand ignore, RaiseCommand raise)
{
    public async Task<JobResult> RunAsync(RemoteRepository repository, Job job)
    {
        var context = new CommandContext(repository, job);
        var command = context.Command;
        if (command.Verb == CommandVerb.Help)
        {
            return await HelpAsync(context);
        }

        var pull = await repository.GetPullAsync(job.Number);
        var isAuthor = command.Author.Equals(pull.User?.Login, StringComparison.OrdinalIgnoreCase);
        var isAllowed = (command.Verb == CommandVerb.Recheck && isAuthor) || await context.CanWriteAsync();
        if (!isAllowed)
        {
            return new JobResult("not allowed");
        }

        if (!pull.IsOpen && command.Verb != CommandVerb.Ignore)
        {
            await context.ReactAsync(CommandContext.Confused);
            return new JobResult("closed");
        }

        if (command.Verb == CommandVerb.Raise)
        {
            return await raise.RunAsync(context, pull);
        }

        var isUnderstood = command.Verb != CommandVerb.Ignore || await ignore.TryDismissAsync(context, pull);
        if (!isUnderstood)
        {
            await context.ReactAsync(CommandContext.Confused);
            await context.AnswerAsync(HelpText.Table);
            return new JobResult("not understood");
        }

        await context.ReactAsync(CommandContext.Obeyed);
        var review = job.Then(JobKind.PullRequest, job.Number, pull.Head.Sha);
        return new JobResult("obeyed") { Next = pull.IsOpen ? [review] : [] };
    }

    /// <summary>Anyone may ask, so a pull request gets the table once, unless someone who can write asks.</summary>
    private static async Task<JobResult> HelpAsync(CommandContext context)
    {
        var answers = await context.Answers.ListAsync();
        if (answers.Exists(answer => HelpText.IsIn(answer.Body)) && !await context.CanWriteAsync())
        {
            return new JobResult("already answered");
        }

        await context.ReactAsync(CommandContext.Obeyed);
        await context.AnswerAsync(HelpText.Table);
        return new JobResult("answered");
    }
}
