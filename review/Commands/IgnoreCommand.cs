using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Review.Commits;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Reviewing;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Commands;

/// <summary>Dismisses the finding that a reply answers, or those that a comment names.</summary>
internal sealed class IgnoreCommand(ChangeAnalyzer analyzer)
{
    /// <returns>False when the command points at no finding.</returns>
    public async Task<bool> TryDismissAsync(CommandContext context, PullRequest pull)
    {
        var command = context.Command;
        var comments = new BotComments(context.Repository, pull.Number);
        var own = command.ReplyTo is null ? [] : await comments.ListAsync();
        if (own.Find(comment => comment.Id == command.ReplyTo) is not { } answered)
        {
            return await TryDismissByNameAsync(context, pull);
        }

        await comments.DismissAsync(answered, Dismissal.SentenceOf(command.Author, command.Reason));
        return true;
    }

    /// <summary>Whether a name is a finding's file, <c>FILE:LINE</c>, API or dependency.</summary>
    private static bool Names(string name, Finding finding)
    {
        if (name == finding.Path || name == $"{finding.Path}:{finding.Span.Line}" || name == finding.Symbol)
        {
            return true;
        }

        var isApiAsShown = finding.Headline.StartsWith($"`{name}`", StringComparison.Ordinal);
        return isApiAsShown || PackageName.Normalize(name) == PackageName.Normalize(finding.Distribution ?? "");
    }

    private async Task<bool> TryDismissByNameAsync(CommandContext context, PullRequest pull)
    {
        var words = context.Command.Reason.Split(' ', 2, StringSplitOptions.TrimEntries);
        var name = words[0].TrimEnd(',', ':').Trim('`', '\'');
        if (name.Length == 0 || !pull.IsOpen)
        {
            return false;
        }

        var repository = context.Repository;
        var listing = await new ChangeLister(repository).OfPullAsync(pull);
        var result = await analyzer.RunAsync(repository, listing, [], repository.Session.Cancellation);
        var named = FindingGroup.Of(result.Report.Findings)
            .Where(group => group.Findings.Any(finding => Names(name, finding)))
            .Take(Dismissal.MostGroups)
            .ToList();
        if (named.Count == 0)
        {
            return false;
        }

        var sentence = Dismissal.SentenceOf(context.Command.Author, words.ElementAtOrDefault(1) ?? "");
        return await context.AnswerAsync(Dismissal.Answer(sentence, name, named));
    }
}
