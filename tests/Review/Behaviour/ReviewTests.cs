namespace Floorwalker.Review.Tests.Behaviour;

public sealed class ReviewTests : InProcessBotTest
{
    [Fact]
    public async Task Four_faults_and_an_older_one_give_one_review_with_four_comments_and_a_failed_run()
    {
        var pull = await OpenAsync(Gadgets.FourFaults);

        Assert.Equal(pull.Head.Sha, Assert.Single(pull.Reviews).CommitSha);
        Assert.Collection(
            pull.History.OrderBy(comment => comment.Line),
            On(4, "too-new"),
            On(5, "final-override"),
            On(8, "protected"),
            On(9, "internal"));
        var run = Assert.Single(pull.Runs);
        Assert.Equal(("failure", "3 errors and 1 warning"), (run.Conclusion, run.Title));
        Assert.Contains("```\n# pyproject.toml\ngadgets>=2.0\n```\n", run.Summary);

        static Action<Comment> On(int line, string rule) => comment =>
        {
            Assert.Equal(("app.py", line), (comment.Path, comment.Line));
            Assert.Contains($"<sub>{rule} ·", comment.Body);
        };
    }

    [Fact]
    public async Task One_symbol_gets_one_comment_for_a_file_which_links_to_the_floor()
    {
        var pull = await OpenAsync(Using(1, 1, 1));

        var comment = Assert.Single(pull.History);
        Assert.Contains("too-new · also on lines 3 and 4 · reply `/floorwalker ignore` to dismiss", comment.Body);
        Assert.Contains(
            $"[`pyproject.toml` line 5]({GitHub.Address}/acme/app/blob/{pull.Head.Sha}/pyproject.toml#L5) declares",
            comment.Body);
    }

    [Fact]
    public async Task A_change_without_Python_passes_with_no_review_and_shows_the_declared_floors()
    {
        var pull = await OpenAsync(new() { ["README.md"] = "# App\n" });

        Assert.Equal("success", Assert.Single(pull.Runs).Conclusion);
        Assert.Matches(@"Declared: \[Python 3.9\]\S+ and \[gadgets 1.0\]", pull.Runs[0].Summary);
        Assert.Empty(pull.Reviews);
    }

    [Fact]
    public async Task A_file_that_does_not_parse_is_named_and_makes_the_run_neutral()
    {
        var pull = await OpenAsync(new() { ["broken.py"] = "def broken(:\n" });

        var run = Assert.Single(pull.Runs);
        Assert.Equal("neutral", run.Conclusion);
        Assert.Contains("### Not checked\n\n- `broken.py`: ", run.Summary);
    }

    [Fact]
    public async Task A_renamed_file_does_not_answer_for_its_older_fault()
    {
        var pull = await OpenAsync(new() { ["app.py"] = null, ["main.py"] = Gadgets.App + "gadgets.old()\n" });

        Assert.Equal("success", Assert.Single(pull.Runs).Conclusion);
    }

    [Fact]
    public async Task A_missing_floor_is_never_inline()
    {
        Repo.PushToMain(new() { ["pyproject.toml"] = Gadgets.Manifest.Replace(">=1.0", ""), ["app.py"] = null });
        var pull = await OpenAsync(Using(1));

        Assert.Empty(pull.Reviews);
        Assert.Empty(pull.Runs[0].Annotations);
        Assert.Contains("[no-floor]", pull.Runs[0].Summary);
    }

    [Fact]
    public async Task The_summary_lists_what_a_change_silences_and_the_requirements_that_it_removes()
    {
        Repo.PushToMain(new() { ["pyproject.toml"] = Gadgets.Manifest.Replace("[\"g", "[\"spare>=3\", \"g") });
        var pull = await OpenAsync(new()
        {
            ["pyproject.toml"] = Gadgets.Manifest,
            ["job.py"] = "import gadgets\ngadgets.new_1()  # floorwalker: ignore[too-new]\n",
        });

        Assert.Contains("### Silenced by a new comment\n\n- `job.py` line 2", pull.Runs[0].Summary);
        Assert.Contains("### Requirements removed\n\n- `spare>=3`", pull.Runs[0].Summary);
    }

    [Fact]
    public async Task A_five_file_review_on_a_warm_host_takes_at_most_twenty_requests()
    {
        Repo.PushToMain(Files(index => $"import gadgets\n\nOLD = {index}\n"));
        await OpenAsync(Using(0));
        var pull = Repo.Open(Files(index => $"import gadgets\n\nOLD = {index}\ngadgets.new_{index}()\n"));
        Repo.PushToMain(new() { ["README.md"] = "The base has moved on.\n" });
        GitHub.Requests.Clear();

        await HandleAsync(Delivery.Of(pull));

        Assert.Equal("5 errors", pull.Runs[0].Title);
        Assert.InRange(GitHub.Count("/repos/"), 1, 20);

        static Edits Files(Func<int, string> text) => Edits.Of(5, index => $"app/part{index}.py", text);
    }

    [Fact]
    public async Task A_clean_push_to_files_that_were_seen_before_downloads_none_of_them()
    {
        var pull = await OpenAsync(new() { ["app.py"] = Gadgets.App + "X = 1\n" });
        GitHub.Requests.Clear();

        await PushAsync(pull, new() { ["README.md"] = "# App\n" });

        Assert.Equal((0, 7), (GitHub.Count("/git/blobs|tarball"), GitHub.Requests.Count));
    }

    [Fact]
    public async Task A_finding_for_which_the_whole_project_is_searched_costs_one_archive()
    {
        Repo.PushToMain(Edits.Of(200, index => $"pkg/m{index}.py", index => $"X = {index}\n"));

        var pull = await OpenAsync(new() { ["job.py"] = "import gadgets\n\ndef run():\n    gadgets.new_1()\n" });

        Assert.Equal("1 error", Assert.Single(pull.Runs).Title);
        Assert.InRange(GitHub.Count("/tarball/"), 0, 1);
        Assert.InRange(GitHub.Requests.Count, 1, 20);
    }

    [Fact]
    public async Task A_notebook_gets_its_comment_on_the_line_of_the_file_and_names_the_cell()
    {
        const string Notebook = """
            {
             "cells": [
              {"cell_type": "code", "metadata": {}, "outputs": [], "source": ["%time 1\n", "import gadgets"]},
              {"cell_type": "code", "metadata": {}, "outputs": [], "source": [
               "gadgets.old()\n",
               "gadgets.new_1()"
              ]}
             ],
             "metadata": {}, "nbformat": 4, "nbformat_minor": 5
            }
            """;
        Repo.PushToMain(new() { ["pyproject.toml"] = null, ["requirements.txt"] = "gadgets>=1.0\n" });

        var pull = await OpenAsync(new() { ["study.ipynb"] = Notebook });

        var comment = Assert.Single(pull.History);
        Assert.Equal(("study.ipynb", 6), (comment.Path, comment.Line));
        Assert.Contains("too-new · cell 2", comment.Body);
        Assert.Contains("#L6) (cell 2)", pull.Runs[0].Summary);
    }

    [Fact]
    public async Task A_floor_that_is_lowered_in_a_conda_environment_is_told_there_and_raised()
    {
        const string Environment = "dependencies:\n  - python>=3.9\n  - pip:\n      - gadgets>=2.0\n";
        GitHub.Permissions["contents"] = "write";
        Repo.PushToMain(new() { ["pyproject.toml"] = null, ["environment.yml"] = Environment });

        var pull = await OpenAsync(new() { ["environment.yml"] = Environment.Replace("2.0", "1.0") });
        var comment = Assert.Single(pull.OpenComments);
        await SayAsync(pull, Repo.Maintainer, "/floorwalker raise");

        Assert.Equal(("environment.yml", 4), (comment.Path, comment.Line));
        Assert.Equal(Environment, pull.Head.Files["environment.yml"].Text);
    }

    [Fact]
    public async Task Writes_are_a_second_apart_by_default()
    {
        Host.Settings.Remove("GitHub__WritePauseMs");

        await OpenAsync(Using(1));

        var writes = GitHub.Requests.Where(request => request.IsWrite).ToList();
        Assert.True(writes.Count >= 2);
        Assert.All(writes.Zip(writes.Skip(1)), pair =>
            Assert.True(pair.Second.At - pair.First.At >= TimeSpan.FromSeconds(1)));
    }
}
