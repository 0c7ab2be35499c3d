namespace Floorwalker.Review.Tests.Behaviour;

public sealed class CauseTests : InProcessBotTest
{
    [Fact]
    public async Task Another_use_of_a_floor_that_has_its_three_comments_gets_no_review()
    {
        var pull = await OpenAsync(ManyUses(3));

        await PushAsync(pull, ManyUses(5));

        Assert.Equal(3, pull.History.Count);
        Assert.StartsWith($"5 errors as of {pull.Head.Sha[..7]}.", Assert.Single(pull.Reviews).Body);
    }

    [Fact]
    public async Task A_use_takes_the_place_of_one_that_is_mended()
    {
        var pull = await OpenAsync(ManyUses(4));

        await PushAsync(pull, new() { ["pkg/m0.py"] = "" });

        Assert.Equal(["pkg/m1.py", "pkg/m2.py", "pkg/m3.py"], pull.OpenComments.Select(comment => comment.Path));
    }

    [Fact]
    public async Task A_review_stops_asking_for_a_floor_that_was_raised_while_other_faults_stand()
    {
        var pull = await OpenAsync(Gadgets.FourFaults);
        Assert.Contains("gadgets>=2.0", pull.Reviews[0].Body);

        await PushAsync(pull, Manifest(Gadgets.RaisedManifest));

        Assert.StartsWith("2 errors and 1 warning", Assert.Single(pull.Reviews).Body);
        Assert.DoesNotContain("gadgets>=2.0", pull.Reviews[0].Body);
    }

    [Fact]
    public async Task A_push_that_changes_no_finding_edits_nothing()
    {
        var pull = await OpenAsync(ManyUses(5));
        GitHub.Requests.Clear();

        await PushAsync(pull, new() { ["README.md"] = "# App\n" });

        Assert.EndsWith("/check-runs", Assert.Single(GitHub.Requests, request => request.IsWrite).Line);
    }

    [Fact]
    public async Task A_new_dependency_with_new_code_is_told_on_the_code()
    {
        Repo.PushToMain(Manifest(Gadgets.Manifest.Replace("\"gadgets>=1.0\"", "")));
        Repo.PushToMain(new() { ["app.py"] = "" });

        var pull = await OpenAsync(new() { ["pyproject.toml"] = Gadgets.Manifest, ["job.py"] = Gadgets.Using(1) });

        Assert.Equal("job.py", Assert.Single(pull.History).Path);
    }

    [Fact]
    public async Task A_lowered_Python_is_told_on_its_own_line_too()
    {
        var newer = Gadgets.Manifest.Replace(">=3.9", ">=3.11");
        Repo.PushToMain(new() { ["pyproject.toml"] = newer, ["app.py"] = "import tomllib\n" });

        var comment = Assert.Single((await OpenAsync(Manifest(Gadgets.Manifest))).History);

        Assert.Equal(("pyproject.toml", 4), (comment.Path, comment.Line));
        Assert.Contains("```suggestion\nrequires-python = \">=3.11\"\n```", comment.Body);
    }

    [Fact]
    public async Task A_reply_dismisses_a_lowered_floor_whole_and_takes_its_suggestion_away()
    {
        Repo.PushToMain(ManyUses(2));
        Repo.PushToMain(Manifest(Gadgets.RaisedManifest));
        var pull = await OpenAsync(Manifest(Gadgets.Manifest));

        await HandleAsync(Delivery.Of(pull, pull.Reply(pull.History[0], Repo.Maintainer, "/floorwalker ignore")));

        Assert.Equal("success", pull.Runs[^1].Conclusion);
        Assert.DoesNotContain("suggestion", pull.History[0].Body);
    }

    [Theory]
    [InlineData("large.py", "1 error")]
    [InlineData("`large.py:2`,", "1 error")]
    [InlineData("gadgets.new_1", "1 error")]
    [InlineData("Gadgets", "No findings")]
    public async Task A_finding_outside_the_diff_is_dismissed_by_name_for_good(string name, string title)
    {
        var edits = Using(2);
        edits["large.py"] = Gadgets.Using(1) + new string('\n', 2500);
        var pull = await OpenAsync(edits);

        await SayAsync(pull, Repo.Maintainer, $"/floorwalker ignore {name} it is generated");
        await PushAsync(pull, new() { ["README.md"] = "# App\n" });
        var group = Repo.Commit(Repo.Main, edits);
        await HandleAsync(Delivery.MergeGroup(pull, group));

        Assert.Equal([title, title], [pull.Runs[0].Title, Repo.RunsOn(group)[0].Title]);
        Assert.Contains("**Dismissed** by `maintainer`: it is generated", pull.Runs[0].Summary);
        Assert.DoesNotContain("large.py", Assert.Single(pull.Reviews).Body);
        Assert.Equal(title == "1 error" ? 1 : 0, pull.OpenComments.Count);
    }

    [Fact]
    public async Task A_dismissal_that_someone_else_posts_is_not_believed()
    {
        var first = await OpenAsync(Using(1));
        await SayAsync(first, Repo.Maintainer, "/floorwalker ignore job.py");
        var pull = Repo.Open(Using(1));
        pull.Say(Pull.Author, Assert.Single(first.Answers).Body);

        await HandleAsync(Delivery.Of(pull));

        Assert.Equal("failure", Assert.Single(pull.Runs).Conclusion);
    }

    [Theory]
    [InlineData(null, "[too-new](#user-content-rule-too-new)")]
    [InlineData("https://docs.example/manual", "[too-new](https://docs.example/manual/rules/too-new.md)")]
    public async Task A_rule_is_linked_to_its_page_or_else_to_its_summary(string? docs, string link)
    {
        Host.Settings["Docs__Url"] = docs ?? "";

        var summary = (await OpenAsync(Using(1))).Runs[0].Summary;

        Assert.Contains(link, summary);
        Assert.Equal(docs is null, summary.Contains("<a name=\"rule-too-new\">"));
    }
}
