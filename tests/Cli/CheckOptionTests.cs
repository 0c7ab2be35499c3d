namespace Floorwalker.Cli.Tests;

public sealed class CheckOptionTests : UsingSandbox
{
    private const string ThreeFaults = TooNew + "gadgets.new_1()\ngadgets.Gear()._grind()\n";

    [Fact]
    public void Concise_text_takes_one_line_for_each_finding()
    {
        var lines = Project.Write("app.py", ThreeFaults).Run("check", "--format", "concise").Output.Split('\n');

        Assert.StartsWith("app.py:2:9: error[too-new] `gadgets.new_0` needs gadgets 2.0", lines[0]);
        Assert.StartsWith("app.py:3:9: error[too-new]", lines[1]);
        Assert.StartsWith("app.py:4:16: warning[protected]", lines[2]);
    }

    [Fact]
    public void Statistics_count_each_rule_and_keep_the_status()
    {
        var outcome = Project.Write("app.py", ThreeFaults).Run("check", "--statistics");

        Assert.Equal(1, outcome.Status);
        Assert.Matches(@"^Count +Rule +Reports\n2 +error\[too-new\] .*\n1 +warning\[protected\] ", outcome.Output);
        Assert.Equal("2", Project.Check("--statistics").Text("statistics.0.count"));
    }

    [Fact]
    public void Exclude_adds_to_the_setting_and_starts_from_the_current_folder()
    {
        Project.Write("floorwalker.toml", "exclude = ['vendor']");
        string[] paths = ["src/vendor/a.py", "src/old/a.py", "src/a_pb2.py", "src/kept/old/a.py"];
        Array.ForEach(paths, path => Project.Write(path, TooNew));

        var report = Project.RunIn("src", "check", "--format", "json", "--exclude", "./old,*_pb2.py").Json();

        Assert.Equal(["kept/old/a.py:2"], report.Places());
    }

    [Fact]
    public void Floors_can_be_given_without_a_manifest()
    {
        Project.Delete("pyproject.toml").Write("app.py", TooNew + "import tomllib\n");

        Assert.Equal(["app.py:2", "app.py:3"], Project.Findings("--python", "3.9", "--floor", "gadgets>=1.0"));
    }

    [Fact]
    public void The_baseline_setting_holds_from_any_folder()
    {
        Project.Write("src/app.py", TooNew).Write("floorwalker.toml", "baseline = 'known.json'");
        Project.Run("check").IsRefusal("the baseline setting: no such file: 'known.json'");

        Project.Run("check", "--write-baseline", "known.json").EnsureSuccess();

        Assert.Contains("1 in the baseline", Project.RunIn("src", "check").EnsureSuccess().Output);
    }

    [Fact]
    public void A_mistyped_rule_in_a_comment_gets_a_hint()
    {
        Project.Write("app.py", "import gadgets\ngadgets.new_0()  # floorwalker: ignore[toonew]\n");

        var report = Project.Check();

        Assert.EndsWith(
            "The ignore comment names `toonew`, which is no rule; this one is `too-new`.",
            report.Text("findings.0.message"));
    }

    [Fact]
    public void Submodules_nested_worktrees_and_build_output_are_left_alone()
    {
        Project.Write(".gitmodules", "[submodule \"exported\"]\n\tpath = third/exported\n").Write("app.py", TooNew)
            .Write("third/exported/a.py", TooNew)
            .Commit()
            .Git("worktree", "add", "--quiet", "trees/other");
        Project.Write("build/lib/app.py", TooNew)
            .Write("build/lib.linux-x86_64-cpython-312/app.py", TooNew).Write("build/script.py", TooNew);

        Assert.Equal(["app.py:2", "build/script.py:2"], Project.Findings());
        Assert.Equal(["build/script.py:2"], Project.Findings("--base", "main"));
    }

    [Theory]
    [InlineData("text")]
    [InlineData("concise")]
    [InlineData("github")]
    public void A_file_name_stays_text(string format)
    {
        Project.Write("::error::a.py", TooNew).Write("b\u202E\e[2J\n::warning::c.py", "def broken(:\n");

        var output = Project.Run("check", "--format", format).Output;

        Assert.Contains("::error::a.py:2:9", output);
        Assert.DoesNotMatch("[\u202E\e]|(^|\n)::(error|warning)::", output);
    }
}
