namespace Floorwalker.Cli.Tests;

public sealed class MistakeTests : UsingSandbox
{
    [Theory]
    [InlineData("chekc --no-index", "unknown command 'chekc'; did you mean 'check'?")]
    [InlineData(".", "did you mean 'floorwalker check .'?")]
    [InlineData("--verison", "did you mean '--version'?")]
    [InlineData("check --no-index --bsae main", "unknown option '--bsae'; did you mean '--base'?")]
    [InlineData("check --no-index --frobnicate=1", "unknown option '--frobnicate'")]
    [InlineData("check --no-index --base", "--base")]
    [InlineData("check --no-index --format jsno", "did you mean 'json'?")]
    [InlineData("check --no-index --fail-on always", "choose from error, warning, never")]
    [InlineData("check --no-index --select too_new", "did you mean 'too-new'?")]
    [InlineData("check --no-index missing.py", "no such file or folder: 'missing.py'")]
    [InlineData("check --no-index notes.md", "'notes.md' is not a Python file")]
    [InlineData("check --no-index --base main", "is not in a git repository")]
    [InlineData("check --no-index --find-links nowhere", "nowhere")]
    [InlineData("check --no-index --cache-dir notes.md", "notes.md is a file")]
    [InlineData("check --no-index --baseline none.json", "no such file: 'none.json'")]
    [InlineData("check --no-index --baseline notes.md", "'notes.md' is not a baseline")]
    [InlineData("check --no-index --write-baseline app.py", "'app.py' is no name for a baseline")]
    [InlineData("check --no-index --write-baseline none/known.json", "cannot write 'none/known.json'")]
    [InlineData("floors --no-index . extra", "unexpected argument 'extra'")]
    [InlineData("explain finl-override", "did you mean 'final-override'?")]
    [InlineData("since --no-index", "since")]
    public void A_mistake_gets_one_line_and_status_two(string command, string reason) =>
        Project.Write("notes.md", "# Notes").RunBare(command.Split(' ')).IsRefusal(reason);

    [Fact]
    public void A_mistaken_setting_is_named_with_its_file() =>
        Project.Write("floorwalker.toml", "selcet = []").Run("check").IsRefusal("floorwalker.toml");

    [Fact]
    public void An_index_that_cannot_be_reached_stops_the_check() =>
        Project.Write("app.py", TooNew).RunBare("check").IsRefusal("The index 127.0.0.1 cannot be reached");

    [Fact]
    public void A_path_that_starts_with_a_dash_can_follow_two_dashes()
    {
        var outcome = Project.Write("-x.py", TooNew).RunBare(["check", .. Project.IndexOptions, "--", "-x.py"]);

        Assert.StartsWith("-x.py:2:9", outcome.Output);
    }

    [Theory]
    [InlineData("--help", "floors")]
    [InlineData("check --help", "--find-links <dir>")]
    [InlineData("--version", @"^\d+\.\d+\.\d+\s*$")]
    public void Help_and_version_succeed(string command, string pattern) =>
        Assert.Matches(pattern, Project.RunBare(command.Split(' ')).EnsureSuccess().Output);
}
