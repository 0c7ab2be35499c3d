using System.Net;
using Floorwalker.Testing;
using Floorwalker.Testing.GitHub;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Review.Tests.Hosts;

/// <summary>What maintainers and operators must find on either host. Each host's tests inherit these.</summary>
public abstract class HostScenarios<THost>(Func<GitHubStandIn, ScratchFolder, THost> createHost)
    : BotTest<THost>(createHost)
    where THost : IBotHost
{
    [Fact]
    public async Task One_floor_gets_three_comments_and_the_check_run_links_every_place()
    {
        var pull = await OpenAsync(ManyUses(12));

        var run = Assert.Single(pull.Runs);
        Assert.Equal((3, 3, "12 errors"), (pull.History.Count, run.Annotations.Count, run.Title));
        Assert.Contains("### gadgets 1.0 is too old for 12 uses", run.Summary);
        Assert.All(ManyUses(12).Keys, path => Assert.Contains($"/blob/{pull.Head.Sha}/{path}#L2)", run.Summary));
    }

    [Fact]
    public async Task A_lowered_floor_is_told_once_on_its_own_line_with_a_suggestion()
    {
        Repo.PushToMain(ManyUses(5));
        Repo.PushToMain(Manifest(Gadgets.RaisedManifest));

        var pull = await OpenAsync(Manifest(Gadgets.Manifest));
        await PushAsync(pull, new() { ["README.md"] = "# App\n" });

        var comment = Assert.Single(pull.History);
        Assert.Equal(("pyproject.toml", 5), (comment.Path, comment.Line));
        Assert.StartsWith("**This floor is too low for 6 uses in 6 files.**", comment.Body);
        Assert.Contains("```suggestion\ndependencies = [\"gadgets>=2.0\"]\n```", comment.Body);
        Assert.Single(pull.Reviews);
    }

    [Fact]
    public async Task Only_someone_who_can_write_has_the_floor_raised_and_the_review_then_stops_asking()
    {
        GitHub.Permissions["contents"] = "write";
        Repo.PushToMain(Manifest(Gadgets.Manifest.Replace(">=1.0", ">=1.0,<3")));
        var pull = await OpenAsync(Using(1));
        var reviewed = pull.Head;

        await SayAsync(pull, Pull.Author, "/floorwalker raise");
        Assert.Equal(reviewed, pull.Head);
        await SayAsync(pull, Repo.Maintainer, "/floorwalker raise");

        Assert.Equal(reviewed, pull.Head.Parent);
        Assert.Equal(Gadgets.Manifest.Replace(">=1.0", ">=2.0,<3"), pull.Head.Files["pyproject.toml"].Text);
        Assert.StartsWith($"Raised the floors in {pull.Head.Sha}.", Assert.Single(pull.Answers).Body);
        Assert.Equal("success", Assert.Single(pull.Runs).Conclusion);
        Assert.StartsWith("**Settled**", Assert.Single(pull.Reviews).Body);
        Assert.Empty(pull.OpenComments);
    }

    [Fact]
    public async Task A_stranger_gets_one_table_of_help_however_often_they_ask()
    {
        var pull = Repo.Open(Using(1));

        for (var asked = 0; asked < 4; asked++)
        {
            await SayAsync(pull, "stranger", "/floorwalker help");
        }

        Assert.Single(pull.Answers);
        Assert.Equal(2, GitHub.Requests.Count(request => request.IsWrite));
    }

    [Fact]
    public async Task An_installation_whose_jobs_hang_takes_three_places_and_holds_up_no_other()
    {
        var release = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        GitHub.Inject("/repos/acme/", new Fault { First = () => release.Task }, int.MaxValue);
        var busy = Enumerable.Range(0, 6).Select(_ => Repo.Open(Using(1))).ToList();
        var other = GitHub.AddRepo(Gadgets.Project, "other/docs", installation: 2).Open(new() { ["README"] = "b" });
        foreach (var pull in busy.Append(other))
        {
            await DeliverAsync(Delivery.Of(pull));
        }

        var working = IdleAsync();
        await Eventually.TrueAsync("the other is done", () => other.Runs is [{ Conclusion: "success" }]);
        var begun = GitHub.Requests.Select(request => request.Line).Where(line => line.Contains("/acme/")).Distinct();
        Assert.InRange(begun.Count(), 0, 3);
        release.SetResult();
        await working;

        Assert.All(busy, pull => Assert.Equal("failure", Assert.Single(pull.Runs).Conclusion));
    }

    [Fact]
    public async Task Many_installations_are_served_at_once()
    {
        const int Installations = 20;
        var arrived = 0;
        var everyone = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        GitHub.Inject("POST .*/check-runs", new Fault { First = WaitForEveryoneAsync }, Installations);
        var pulls = Enumerable.Range(1, Installations)
            .Select(id => GitHub.AddRepo(Gadgets.Project, $"owner{id}/app", id).Open(Using()))
            .ToList();
        foreach (var pull in pulls)
        {
            await DeliverAsync(Delivery.Of(pull));
        }

        await IdleAsync();

        Assert.True(everyone.Task.IsCompleted);
        Assert.Equal(Installations, GitHub.Count("POST .*/check-runs"));
        Assert.All(pulls, pull => Assert.Equal("success", Assert.Single(pull.Runs).Conclusion));

        Task WaitForEveryoneAsync()
        {
            if (Interlocked.Increment(ref arrived) == Installations)
            {
                everyone.SetResult();
            }

            return everyone.Task;
        }
    }

    [Fact]
    public async Task A_change_of_300_files_costs_at_most_30_requests()
    {
        Repo.PushToMain(Edits.Of(300, index => $"pkg/m{index}.py", index => $"X = {index}\n"));
        var edits = Edits.Of(300, index => $"pkg/m{index}.py", index => $"X = {index}\nY = 1\n");
        edits["job.py"] = Gadgets.Using(1);

        var pull = await OpenAsync(edits);

        Assert.Equal("failure", Assert.Single(pull.Runs).Conclusion);
        Assert.InRange(GitHub.Requests.Count, 1, 30);
    }

    [Fact]
    public async Task It_is_ready_when_all_is_well() => Assert.Equal(HttpStatusCode.OK, await Host.ReadyAsync());

    [Fact]
    public async Task It_is_not_ready_when_GitHub_refuses_its_key()
    {
        GitHub.Inject("/app", new Fault(401, "A JSON web token could not be decoded"), int.MaxValue);

        Assert.Equal(HttpStatusCode.ServiceUnavailable, await Host.ReadyAsync());
    }

    [Fact]
    public async Task Only_the_listed_owners_are_served()
    {
        Host.Settings["GitHub__Owners"] = "team, ACME";
        var outside = GitHub.AddRepo(Gadgets.Project, "stranger/app", installation: 2);

        Assert.Equal(HttpStatusCode.OK, await DeliverAsync(Delivery.Of(outside.Open(Using(1)))));
        Assert.Equal(HttpStatusCode.OK, await DeliverAsync(Delivery.Installed([outside])));
        var ours = await OpenAsync(Using(1));

        Assert.Single(ours.Runs);
        Assert.Equal(0, GitHub.Count("stranger|/installations/2/"));
    }

    [Fact]
    public async Task An_installation_gets_a_first_report_that_notifies_nobody_and_fails_nothing()
    {
        Repo.PushToMain(new() { ["broken.py"] = "def broken(:\n" });

        await HandleAsync(Delivery.Installed([Repo]));

        var run = Assert.Single(Repo.RunsOn(Repo.Main));
        Assert.Equal(("Floorwalker (first report)", "neutral"), (run.Name, run.Conclusion));
        Assert.Matches(@"(?s)new_99` needs.*Held to: \[Python 3.9\].*\[gadgets 1.0\].*`broken.py`", run.Summary);
        Assert.Single(GitHub.Requests, request => request.IsWrite);
    }

    [Fact]
    public async Task An_outage_of_the_file_host_is_waited_out_with_the_run_in_progress()
    {
        using var index = new IndexStandIn();
        Gadgets.ServeFrom(index, Host.Settings);
        index.Fail(@"gadgets-1\.0");
        var pull = Repo.Open(Using(1));
        var seen = new List<string?>();
        GitHub.Inject(_ =>
        {
            if (pull.Runs is [{ Title: "Waiting out a failure" } waiting])
            {
                seen.Add(waiting.Conclusion);
                index.Recover();
            }

            return null;
        });

        await HandleAsync(Delivery.Of(pull));

        Assert.Null(Assert.Single(seen.Distinct()));
        Assert.Equal(("failure", "1 error"), (Assert.Single(pull.Runs).Conclusion, pull.Runs[0].Title));
    }
}
