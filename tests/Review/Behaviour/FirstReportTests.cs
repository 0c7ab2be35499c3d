namespace Floorwalker.Review.Tests.Behaviour;

public sealed class FirstReportTests : InProcessBotTest
{
    [Fact]
    public async Task Many_repositories_are_spread_out_and_a_review_does_not_wait_for_them()
    {
        var repos = Enumerable.Range(0, 8).Select(index => GitHub.AddRepo(Gadgets.Project, $"acme/r{index}")).ToList();
        Repo.IsArchived = true;
        await DeliverAsync(Delivery.Installed(repos, listed: false));
        await Host.RunForAsync(TimeSpan.FromSeconds(1));
        var pull = repos[7].Open(Using(1));

        await DeliverAsync(Delivery.Of(pull));
        await Host.RunForAsync(TimeSpan.FromSeconds(1));
        Assert.Single(pull.Runs);
        Assert.Equal(5, repos.Count(repo => repo.RunsOn(repo.Main).Count == 1));

        await IdleAsync();
        Assert.All(repos, repo => Assert.Single(repo.RunsOn(repo.Main)));
        Assert.Empty(Repo.CheckRuns);
    }

    [Fact]
    public async Task An_added_repository_is_reported_once_unless_its_run_is_rerun()
    {
        Repo.PushToMain(Manifest(Gadgets.RaisedManifest));

        await HandleAsync(Delivery.Added(Repo));
        await HandleAsync(Delivery.Added(Repo));
        await HandleAsync(Delivery.Rerun(Repo, Assert.Single(Repo.CheckRuns)));

        Assert.Equal(["success", "success"], Repo.CheckRuns.Select(run => run.Conclusion));
    }

    [Fact]
    public async Task A_whole_project_costs_one_archive_and_not_a_request_for_each_file()
    {
        Repo.PushToMain(Edits.Of(200, index => $"pkg/m{index}.py", index => $"X = {index}\n"));

        await HandleAsync(Delivery.Added(Repo));

        Assert.Contains("201 Python files checked", Assert.Single(Repo.CheckRuns).Summary);
        Assert.InRange(GitHub.Requests.Count, 1, 12);
    }

    [Fact]
    public async Task A_first_report_that_cannot_be_made_does_not_fail()
    {
        GitHub.Inject("GET .*/git/trees", new Fault(410), int.MaxValue);

        await HandleAsync(Delivery.Added(Repo));

        Assert.Equal("neutral", Assert.Single(Repo.CheckRuns).Conclusion);
    }
}
