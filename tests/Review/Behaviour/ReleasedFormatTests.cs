using System.Text.Json.Nodes;
using Floorwalker.Review.Jobs;

namespace Floorwalker.Review.Tests.Behaviour;

/// <summary>What version 0.1.0 stored keeps counting. It wrote the files in <c>Released/</c>.</summary>
public sealed class ReleasedFormatTests : InProcessBotTest
{
    private static readonly JsonNode Posts = JsonNode.Parse(File.ReadAllText(Sample("posts.json")))!;

    [Fact]
    public async Task Its_queue_is_opened_and_its_jobs_are_run()
    {
        Scratch.Write("data/jobs.db", File.ReadAllBytes(Sample("jobs.db")));
        var pull = Repo.Open(Using(1));

        // The jobs are due at the time at which they were stored, whatever this machine's clock says.
        await Host.RunForAsync(TimeSpan.FromDays(36_500));

        Assert.Equal(0, Host.Jobs);
        Assert.Equal("1 error", Assert.Single(pull.Runs).Title);
        Assert.Contains("| Command |", Assert.Single(pull.Answers).Body);
    }

    [Fact]
    public async Task Its_comments_dismissals_and_review_are_not_repeated_and_are_settled_once_mended()
    {
        var edits = Using(1, 2, 3, 4, 5);
        edits["large.py"] = Gadgets.Using(6) + new string('\n', 2500);
        var pull = Repo.Open(edits);
        var review = new PullReview(GitHubStandIn.Bot, (string)Posts["review"]!, pull.Head.Sha);
        pull.Reviews = [review];
        foreach (var posted in Posts["comments"]!.AsArray())
        {
            pull.Add(new Comment(GitHubStandIn.Bot, (string)posted!["body"]!)
            {
                Path = (string?)posted["path"],
                Line = (int)posted["line"]!,
                CommitSha = pull.Head.Sha,
                Review = review.Id,
            });
        }

        await HandleAsync(Delivery.Of(pull));
        Assert.Equal((1, 5, 4), (pull.Reviews.Count, pull.History.Count, pull.OpenComments.Count));
        Assert.Equal("5 errors", pull.Runs[0].Title);
        Assert.Contains("**Dismissed** by `maintainer`: we vendor it", pull.Runs[0].Summary);
        Assert.Contains("`large.py` line 2", review.Body);

        await PushAsync(pull, Manifest(Gadgets.RaisedManifest));
        Assert.Empty(pull.OpenComments);
        Assert.StartsWith("**Settled**", review.Body);
    }

    [Fact]
    public async Task Its_check_run_can_be_run_again()
    {
        var pull = Repo.Open(Using(1));
        var label = (string)Posts["externalId"]!;

        await HandleAsync(Delivery.Rerun(Repo, new CheckRun("Floorwalker", pull.Head.Sha, label)));

        Assert.Equal("1 error", Assert.Single(pull.Runs).Title);
        Assert.Equal(label, RunLabel.Parse(label)?.ToString());
    }

    private static string Sample(string name) => Checkout.PathOf($"tests/Review/Released/{name}");
}
