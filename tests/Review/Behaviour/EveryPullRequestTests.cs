namespace Floorwalker.Review.Tests.Behaviour;

/// <summary>All at an Enterprise server's addresses.</summary>
public sealed class EveryPullRequestTests() : InProcessBotTest(enterprise: true)
{
    [Fact]
    public async Task A_draft_from_a_fork_is_reviewed_and_its_mended_thread_resolved()
    {
        GitHub.Permissions["contents"] = "write";
        var pull = Repo.Open(Using(1));
        (pull.IsDraft, pull.IsFork) = (true, true);

        await HandleAsync(Delivery.Of(pull));
        await PushAsync(pull, Using());

        Assert.True(Assert.Single(pull.History).IsResolved);
    }

    [Fact]
    public async Task A_closed_pull_request_is_left_alone_until_it_is_reopened()
    {
        var pull = Repo.Open(Using(1));
        pull.IsOpen = false;
        await HandleAsync(Delivery.Of(pull));
        Assert.DoesNotContain(GitHub.Requests, request => request.IsWrite);

        pull.IsOpen = true;
        await HandleAsync(Delivery.Of(pull, "reopened"));
        Assert.Single(pull.OpenComments);
    }

    [Fact]
    public async Task A_changed_base_that_already_has_the_fault_clears_it()
    {
        var pull = Repo.Open(Using(1));
        var stacked = pull.Head;
        await PushAsync(pull, new() { ["README.md"] = "# App\n" });

        pull.OtherBase = stacked;
        await HandleAsync(Delivery.Of(pull, "edited", new { @base = new { @ref = new { from = "main" } } }));

        Assert.Equal(["failure", "success"], pull.Runs.Select(run => run.Conclusion));
        Assert.Empty(pull.OpenComments);
    }

    [Fact]
    public async Task A_merge_group_past_the_300_files_of_a_comparison_is_checked_whole_and_can_be_rerun()
    {
        var edits = Many(310, index => $"X = {index}\n");
        edits["zz.py"] = Gadgets.Using(1);
        var pull = Repo.Open(edits);
        var group = Repo.Commit(Repo.Main, edits);

        await HandleAsync(Delivery.MergeGroup(pull, group));
        await HandleAsync(Delivery.Rerun(Repo, Repo.RunsOn(group)[0]));

        Assert.Equal(["zz.py", "zz.py"], Repo.RunsOn(group).Select(run => Assert.Single(run.Annotations).Path));
        Assert.Empty(pull.Reviews);
    }

    [Fact]
    public async Task Past_3000_files_the_rest_are_checked_too_within_sixty_requests()
    {
        Repo.PushToMain(Many(3100, index => $"X = {index}\n"));
        var edits = Many(3100, index => $"X = {index}\nY = 1\n");
        edits["many/unexported.py"] = Gadgets.Using(1);
        (edits["app.py"], edits["zz/app.py"]) = (Gadgets.App + "gadgets.new_2()\n", "");

        var pull = await OpenAsync(edits);

        Assert.Equal(["app.py", "many/unexported.py"], pull.Runs[0].Annotations.Select(mark => mark.Path));
        Assert.Contains("GitHub lists only 3000 files", pull.Runs[0].Summary);
        Assert.InRange(GitHub.Requests.Count, 30, 60);
    }

    [Fact]
    public async Task A_file_without_a_patch_is_checked_and_told_in_the_body()
    {
        var pull = await OpenAsync(new() { ["large.py"] = Gadgets.Using(1) + new string('\n', 2500) });

        Assert.Empty(pull.History);
        Assert.Contains("`large.py` line 2", Assert.Single(pull.Reviews).Body);
    }

    [Fact]
    public async Task A_truncated_tree_is_walked_folder_by_folder()
    {
        Repo.LargestTree = 1;
        Repo.PushToMain(new() { ["pkg/__init__.py"] = "", ["pkg/deep/tools.py"] = "import gadgets as kit\n" });

        var pull = await OpenAsync(new() { ["pkg/what? 100%.py"] = "from pkg.deep.tools import kit\nkit.new_1()\n" });

        Assert.Equal("pkg/what? 100%.py", Assert.Single(pull.History).Path);
    }

    [Fact]
    public async Task A_push_during_a_review_supersedes_it_even_when_its_own_delivery_is_lost()
    {
        var pull = Repo.Open(Using(1));
        var older = pull.Head;
        var (reached, release) = Hold("GET .*/git/trees");
        await DeliverAsync(Delivery.Of(pull));
        var working = IdleAsync();
        await reached;
        var (posting, post) = Hold("GET .*/reviews");
        Host.Clock.Advance(TimeSpan.FromSeconds(3));
        release.SetResult();
        await posting;
        Assert.Null(Assert.Single(pull.Runs).Conclusion);

        pull.Push(Using(2));
        post.SetResult();
        await working;

        Assert.Equal("cancelled", Assert.Single(Repo.RunsOn(older)).Conclusion);
        Assert.Equal(pull.Head.Sha, Assert.Single(pull.History).CommitSha);
        Assert.Equal("failure", Assert.Single(pull.Runs).Conclusion);
    }

    [Fact]
    public async Task A_second_job_waits_while_the_first_posts_and_other_pull_requests_go_on()
    {
        var pull = Repo.Open(Using(1));
        var (reached, release) = Hold("GET .*/pulls/1/reviews");
        await DeliverAsync(Delivery.Of(pull));
        var first = IdleAsync();
        await reached;

        await DeliverAsync(Delivery.Of(pull, "reopened"));
        var other = Repo.Open(Using(2));
        await DeliverAsync(Delivery.Of(other));
        var second = IdleAsync();
        await Eventually.TrueAsync("the other is done", () => other.Runs is [{ Conclusion: not null }]);
        Assert.Empty(pull.Reviews);
        release.SetResult();
        await Task.WhenAll(first, second);

        Assert.Single(pull.Reviews);
    }

    [Fact]
    public async Task A_push_that_the_API_does_not_show_yet_is_waited_for()
    {
        var pull = await OpenAsync(Using(1));
        var (older, newer) = (pull.Head, pull.Push(Using(2)).Head);
        var delivery = Delivery.Pushed(pull);
        pull.Head = older;
        var looks = 0;
        GitHub.Inject(request =>
        {
            if (request.Line.EndsWith("/pulls/1", StringComparison.Ordinal))
            {
                looks++;
                pull.Head = looks == 2 ? newer : pull.Head;
            }

            return null;
        });

        await HandleAsync(delivery);

        Assert.Equal("failure", Assert.Single(Repo.RunsOn(newer)).Conclusion);
    }

    private static Edits Many(int count, Func<int, string> text) => Edits.Of(count, index => $"many/m{index}.py", text);
}
