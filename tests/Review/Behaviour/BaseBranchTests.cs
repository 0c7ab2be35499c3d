namespace Floorwalker.Review.Tests.Behaviour;

/// <summary>A change is judged by the settings of the base branch's tip, and the manifests of the merge.</summary>
public sealed class BaseBranchTests : InProcessBotTest
{
    private const string BadSettings = "select = [\"too-old\"]\n";

    [Theory]
    [InlineData(">=1.0", ">=2.0", "success")]
    [InlineData(">=2.0", ">=1.0", "failure")]
    public async Task A_recheck_sees_a_floor_that_has_changed_on_the_base(string was, string now, string conclusion)
    {
        Repo.PushToMain(Manifest(Gadgets.Manifest.Replace(">=1.0", was)));
        var pull = await OpenAsync(Using(1));

        Repo.PushToMain(Manifest(Gadgets.Manifest.Replace(">=1.0", now)));
        await SayAsync(pull, Repo.Maintainer, "/floorwalker recheck");

        Assert.NotEqual(conclusion, pull.Runs[0].Conclusion);
        Assert.Equal(conclusion, pull.Runs[1].Conclusion);
        Assert.Contains($"/blob/{Repo.Main.Sha}/pyproject.toml#L5", pull.Runs[1].Summary);
    }

    [Fact]
    public async Task Edits_of_one_manifest_on_both_sides_are_merged()
    {
        var edits = Using(1);
        edits["pyproject.toml"] = "# The app.\n" + Gadgets.Manifest;
        var pull = Repo.Open(edits);
        Repo.PushToMain(Manifest(Gadgets.RaisedManifest));

        await HandleAsync(Delivery.Of(pull));

        Assert.Equal("success", Assert.Single(pull.Runs).Conclusion);
    }

    [Fact]
    public async Task Settings_come_from_the_tip_of_the_base_branch()
    {
        var edits = Using(1);
        edits["floorwalker.toml"] = "ignore = [\"too-new\"]\n";
        var pull = await OpenAsync(edits);
        Assert.Equal("failure", pull.Runs[^1].Conclusion);

        Repo.PushToMain(new() { ["floorwalker.toml"] = "fail-on = \"never\"\n" });
        await HandleAsync(Delivery.Rerun(Repo, pull.Runs[^1]));

        Assert.Equal(("success", "1 error"), (pull.Runs[^1].Conclusion, pull.Runs[^1].Title));
    }

    [Fact]
    public async Task A_file_takes_its_rules_from_the_nearest_settings_of_the_base_branch()
    {
        Repo.PushToMain(new() { ["pkg/floorwalker.toml"] = "ignore = [\"too-new\"]\n" });

        var pull = await OpenAsync(new() { ["pkg/a.py"] = Gadgets.Using(1), ["b.py"] = Gadgets.Using(1) });

        Assert.Equal("b.py", Assert.Single(pull.History).Path);
    }

    [Fact]
    public async Task A_change_that_breaks_the_settings_fails()
    {
        var pull = await OpenAsync(new() { ["floorwalker.toml"] = BadSettings });

        Assert.Equal(("failure", "Invalid settings"), (pull.Runs[0].Conclusion, pull.Runs[0].Title));
        Assert.Contains("too-old", pull.Runs[0].Summary);
    }

    [Theory]
    [InlineData("floorwalker.toml")]
    [InlineData("pkg/floorwalker.toml")]
    public async Task Broken_settings_on_the_base_leave_the_defaults_in_force_and_clear_nothing(string path)
    {
        var pull = await OpenAsync(ManyUses(1));
        Repo.PushToMain(new() { [path] = BadSettings });

        await PushAsync(pull, ManyUses(2));
        Assert.Equal(("failure", "2 errors"), (pull.Runs[0].Conclusion, pull.Runs[0].Title));
        Assert.Contains("too-old", pull.Runs[0].Summary);

        await PushAsync(pull, new() { ["pkg/m0.py"] = "", ["pkg/m1.py"] = "" });
        Assert.Equal(("neutral", 2), (pull.Runs[0].Conclusion, pull.OpenComments.Count));
    }

    [Fact]
    public async Task Under_strict_a_file_that_cannot_be_read_fails()
    {
        Repo.PushToMain(new() { ["floorwalker.toml"] = "strict = true\n" });

        var pull = await OpenAsync(new() { ["broken.py"] = "def broken(:\n" });

        Assert.Equal("failure", Assert.Single(pull.Runs).Conclusion);
        Assert.Contains("`strict` is set", pull.Runs[0].Summary);
    }

    [Fact]
    public async Task A_green_run_says_which_floors_held_and_which_imports_had_none()
    {
        var pull = await OpenAsync(new() { ["job.py"] = "import gadgets\nimport nowhere\n" });

        var run = Assert.Single(pull.Runs);
        Assert.Equal("success", run.Conclusion);
        Assert.Matches(@"- Held to: \[Python 3.9\]\(\S+#L4\) and \[gadgets 1.0\]\(\S+#L5\)\.", run.Summary);
        Assert.Contains("- No floor, since nothing declares them: nowhere.", run.Summary);
    }

    [Fact]
    public async Task A_stray_pyvenv_file_hides_no_change()
    {
        Repo.PushToMain(new() { ["pkg/__init__.py"] = "" });

        var pull = await OpenAsync(new() { ["pkg/pyvenv.cfg"] = "", ["pkg/m.py"] = Gadgets.Using(1) });

        Assert.Equal("failure", Assert.Single(pull.Runs).Conclusion);
    }
}
