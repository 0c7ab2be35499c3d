namespace Floorwalker.Cli.Tests;

public sealed class MachineFormatTests : UsingSandbox
{
    [Fact]
    public void Sarif_places_a_result_by_its_path_in_the_repository_and_carries_the_rule_s_help()
    {
        Project.Write("src/my app.py", TooNew).Commit();

        var run = Project.Run("check", "src", "--format", "sarif").Json().At("runs.0");

        var result = Assert.Single(run.Items("results"));
        var rule = run.At($"tool.driver.rules.{result.Text("ruleIndex")}");
        Assert.Equal(("too-new", "too-new", "error"), (result.Text("ruleId"), rule.Text("id"), result.Text("level")));
        Assert.Equal("src/my%20app.py", result.Text("locations.0.physicalLocation.artifactLocation.uri"));
        Assert.Equal("9", result.Text("locations.0.physicalLocation.region.startColumn"));
        Assert.Equal("pyproject.toml", result.Text("relatedLocations.0.physicalLocation.artifactLocation.uri"));
        Assert.Contains("floor", rule.Text("help.markdown"));
    }

    [Fact]
    public void Sarif_fingerprints_outlast_a_move_and_tell_copies_apart()
    {
        var before = Fingerprints(TooNew);

        var after = Fingerprints("import gadgets\n\nif True:\n    gadgets.new_0()\ngadgets.new_0()\n");

        Assert.Equal(Assert.Single(before), after[0]);
        Assert.NotEqual(after[0], after[1]);
    }

    [Fact]
    public void A_file_name_cannot_forge_a_workflow_command()
    {
        var output = Project.Write("a,b%\n::stop-commands::x.py", TooNew).Run("check", "--format", "github").Output;

        Assert.StartsWith(
            "::error file=a%2Cb%25%0A%3A%3Astop-commands%3A%3Ax.py,line=2,col=9,endColumn=13,"
            + "title=floorwalker (too-new)::",
            Assert.Single(output.TrimEnd().Split('\n')));
    }

    private string[] Fingerprints(string source) =>
    [
        .. Project.Write("app.py", source).Run("check", "--format", "sarif").Json().Items("runs.0.results")
            .Select(result => result.Text("partialFingerprints.floorwalker/v1")),
    ];
}
