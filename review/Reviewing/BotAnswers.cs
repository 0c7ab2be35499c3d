using Floorwalker.Review.GitHub;
using Floorwalker.Review.GitHub.Models;
using Floorwalker.Review.Wording;

namespace Floorwalker.Review.Reviewing;

/// <summary>The App's answers to commands, in one pull request's conversation.</summary>
internal sealed class BotAnswers(RemoteRepository repository, int number)
{
    private const string MarkerStart = "<!-- floorwalker:v1 answer=";

    private List<PostedComment>? _listed;

    private string Path => $"issues/{number}/comments";

    public async Task<List<PostedComment>> ListAsync() => _listed ??= await FetchAsync();

    public async Task<List<Dismissal>> DismissalsAsync()
    {
        var answers = await ListAsync();
        return [.. answers.Select(answer => Dismissal.Parse(answer.Body)).OfType<Dismissal>()];
    }

    /// <param name="request">The id of the comment that gave a command, or of the job of a button.</param>
    public async Task<bool> HasAnsweredAsync(string request) => AnswerTo(request, await ListAsync()) is not null;

    /// <summary>Answers a request once, however often its job runs.</summary>
    /// <returns>False when GitHub refuses, as in a locked conversation.</returns>
    public async Task<bool> AnswerAsync(string request, string text)
    {
        if (await HasAnsweredAsync(request))
        {
            return true;
        }

        var body = new NewBody($"{text.TrimEnd()}\n\n{MarkerOf(request)}");
        return await repository.WriteOnceAsync(HttpMethod.Post, Path, body, FindLandedAsync).IsAccepted();

        async Task<PostedComment?> FindLandedAsync() => AnswerTo(request, await FetchAsync());
    }

    private static string MarkerOf(string request) => $"{MarkerStart}{request} -->";

    private static PostedComment? AnswerTo(string request, List<PostedComment> answers) =>
        answers.Find(answer => answer.Body!.TrimEnd().EndsWith(MarkerOf(request), StringComparison.Ordinal));

    private async Task<List<PostedComment>> FetchAsync()
    {
        var all = await repository.ListAsync<PostedComment>(Path).UnlessRefused() ?? [];
        var marked = all.Where(comment => comment.Body?.Contains(MarkerStart, StringComparison.Ordinal) == true);
        return await repository.OwnAsync(marked, comment => comment.User);
    }
}
