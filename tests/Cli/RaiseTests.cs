namespace Floorwalker.Cli.Tests;

public sealed class RaiseTests : UsingSandbox
{
    public RaiseTests() => Project.Write("app.py", TooNew);

    [Fact]
    public void Diff_prints_only_the_patch_that_write_would_apply()
    {
        var manifest = Project.Write("uv.lock", "version = 1\n").Commit().Read("pyproject.toml");

        var outcome = Project.Run("floors", "--diff");

        Assert.Equal((1, manifest), (outcome.Status, Project.Read("pyproject.toml")));
        Assert.Contains("uv.lock needs refreshing, as with `uv lock`", outcome.Error);
        Project.Write("raise.patch", outcome.Output).Git("apply", "raise.patch");
        Assert.Equal(Sandbox.Requiring("gadgets>=2.0"), Project.Read("pyproject.toml"));
        Assert.Equal("", Project.Run("floors", "--diff").EnsureSuccess().Output);
    }

    [Fact]
    public void Only_raises_one_dependency_alone()
    {
        Project.Write("b.py", "import tomllib\n").Run("floors", "--write", "--only", "Gadgets").EnsureSuccess();

        Assert.Equal(Sandbox.Requiring("gadgets>=2.0"), Project.Read("pyproject.toml"));
    }

    [Theory]
    [InlineData("--only=gadget", "--only: unknown dependency 'gadget'; did you mean 'gadgets'?")]
    [InlineData("--diff", "give only one of them")]
    public void A_mistaken_option_is_named_and_nothing_is_written(string option, string message)
    {
        var outcome = Project.Run("floors", "--write", option);

        Assert.Contains(message, outcome.Error);
        Assert.Equal((2, Sandbox.Requiring("gadgets>=1.0")), (outcome.Status, Project.Read("pyproject.toml")));
    }

    [Theory]
    [InlineData("per-file-ignores = { 'app.py' = ['too-new'] }", "No declared floor is too low.")]
    [InlineData("exclude = ['app.py']", "No declared floor is too low.")]
    [InlineData("ignore = ['too-new']", "the settings turn this rule off")]
    public void Write_leaves_alone_what_the_settings_ignore(string setting, string message)
    {
        var outcome = Project.Write("floorwalker.toml", setting).Run("floors", "--write").EnsureSuccess();

        Assert.Contains(message, outcome.Output);
        Assert.Equal(Sandbox.Requiring("gadgets>=1.0"), Project.Read("pyproject.toml"));
    }

    [Fact]
    public void A_floor_in_the_settings_is_raised_there()
    {
        Project.Write("floorwalker.toml", "floors = ['gadgets>=1']\n").Run("floors", "--write").EnsureSuccess();

        Assert.Equal("floors = ['gadgets>=2.0']\n", Project.Read("floorwalker.toml"));
        Assert.Equal(Sandbox.Requiring("gadgets>=1.0"), Project.Read("pyproject.toml"));
    }

    [Fact]
    public void A_floor_from_the_command_line_is_compared_and_never_written()
    {
        var outcome = Project.Run("floors", "--write", "--floor", "gadgets>=1").EnsureSuccess();

        Assert.EndsWith("The command line gives gadgets 1; the code needs 2.0.\n", outcome.Output);
        Assert.Equal(Sandbox.Requiring("gadgets>=1.0"), Project.Read("pyproject.toml"));
    }

    [Fact]
    public void What_only_a_development_group_names_is_mentioned_and_does_not_fail()
    {
        Project.Write("pyproject.toml", "[project]\n[dependency-groups]\ndev = ['gadgets>=2']\n");

        var outcome = Project.Run("floors", "--write").EnsureSuccess();

        Assert.EndsWith("No manifest declares a floor for gadgets; the code needs 2.0.\n", outcome.Output);
    }

    [Fact]
    public void The_table_shows_a_need_only_where_there_is_one()
    {
        var output = Project.Run("floors").EnsureSuccess().Output;

        Assert.Matches(@"(?m)^python +3\.9 *$", output);
    }
}
