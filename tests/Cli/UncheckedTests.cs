using Floorwalker.Testing.GitHub;

namespace Floorwalker.Cli.Tests;

/// <summary>A check says what it held the code to, and never passes in silence what it could not check.</summary>
public sealed class UncheckedTests : UsingSandbox
{
    private const string Private = "inhouse @ git+https://example.com/inhouse.git";

    [Theory]
    [InlineData("text")]
    [InlineData("concise")]
    [InlineData("github")]
    public void Text_names_the_floors_and_the_imports_without_one(string format)
    {
        var outcome = Project.Write("app.py", "import gadgets, yaml, os\n").Run("check", "--format", format);

        Assert.Contains("floors: Python 3.9, gadgets 1.0\n", outcome.Output + outcome.Error);
        Assert.Contains("o floor: yaml (not declared)\n", outcome.Output);
    }

    [Theory]
    [InlineData("json", "")]
    [InlineData("sarif", "runs.0.properties.")]
    public void Data_names_the_floors_and_the_imports_without_one(string format, string prefix)
    {
        Project.Write("pyproject.toml", Sandbox.Requiring("gadgets")).Write("app.py", "import gadgets, yaml\n");

        var report = Project.Run("check", "--format", format).Json();

        var floor = Assert.Single(report.Items($"{prefix}floors"));
        Assert.Equal("python 3.9", $"{floor.Text("distribution")} {floor.Text("floor")}");
        Assert.Equal(
            ["gadgets True", "yaml False"],
            report.Items($"{prefix}without_floor").Select(item => $"{item.Text("name")} {item.Text("declared")}"));
    }

    [Theory]
    [InlineData("[tool.ruff]\n")]
    [InlineData("[project]\nname = 'app'\nrequires_python = '>=3.9'\n")]
    public void No_floor_at_all_is_said_and_fails_a_strict_check(string manifest)
    {
        Project.Write("pyproject.toml", manifest).Write("app.py", "print(1)\n");

        var plain = Project.Run("check").EnsureSuccess();

        Assert.Contains("No floor at all is declared for 1 file", plain.Output);
        Assert.Equal(1, Project.Run("check", "--strict").Status);
    }

    [Fact]
    public void The_strict_setting_fails_a_file_that_does_not_parse()
    {
        Project.Write("floorwalker.toml", "strict = true").Write("app.py", "import gadgets\n");
        Assert.Equal(0, Project.Run("check").Status);

        var outcome = Project.Write("broken.py", "def broken(:\n").Run("check");

        Assert.Equal(1, outcome.Status);
        Assert.Contains("A strict check fails on what it could not check.", outcome.Output);
    }

    [Fact]
    public void An_accepted_dependency_is_still_named_and_passes_a_strict_check()
    {
        Project.Write("pyproject.toml", Sandbox.Requiring(Private)).Write("app.py", "import inhouse\ninhouse.run()\n");
        Assert.Equal(1, Project.Run("check", "--strict").Status);

        var outcome = Project.Write("floorwalker.toml", "accept-unchecked = ['InHouse']").Run("check", "--strict");

        Assert.Equal(0, outcome.Status);
        Assert.Contains("accepted unchecked: inhouse", outcome.Output);
    }

    [Fact]
    public void A_change_that_deletes_the_floor_of_Python_says_so()
    {
        var withoutPython = Gadgets.Manifest.Replace("requires-python", "description", StringComparison.Ordinal);
        Project.Write("app.py", "import gadgets\n").Commit().Write("pyproject.toml", withoutPython);

        var output = Project.Run("check", "--base", "main").Output;

        Assert.Contains("removed: pyproject.toml", output);
        Assert.Contains("no floor: Python (not declared)", output);
    }

    [Fact]
    public void A_change_that_breaks_nested_settings_does_not_pass() => Project.Commit()
        .Write("part/floorwalker.toml", "ignore = ['protectd']")
        .Run("check", "--base", "main")
        .IsRefusal("part/floorwalker.toml line 1: unknown rule 'protectd'");

    [Theory]
    [InlineData("src/pkg/pyvenv.cfg")]
    [InlineData("src/pyvenv.cfg")]
    public void A_stray_environment_file_hides_no_change(string marker)
    {
        Project.Write("src/pkg/__init__.py", "").Write("src/lib/old.py", "").Commit()
            .Write(marker, "").Write("src/pkg/new.py", TooNew).Write("src/lib/old.py", TooNew);

        Assert.Equal(["src/lib/old.py:2", "src/pkg/new.py:2"], Project.Findings("--base", "main"));
    }

    [Fact]
    public void The_same_input_gives_the_same_bytes_with_the_cache_cold_or_warm()
    {
        foreach (var number in Enumerable.Range(0, 24))
        {
            Project.Write($"broken{number}.py", "def broken(:\n").Write($"app{number}.py", $"{TooNew}import m{number}");
        }

        var runs = Enumerable.Range(0, 3).Select(_ => Project.Run("check", "--format", "json").Output);

        Assert.Contains("broken23.py", Assert.Single(runs.Distinct()));
    }

    [Fact]
    public void A_file_takes_its_rules_from_its_nearest_settings_whatever_is_checked_with_it()
    {
        Project.Write("a/floorwalker.toml", "ignore = ['too-new']").Write("a/app.py", TooNew).Write("b/app.py", TooNew);

        Assert.Empty(Project.Findings("a/app.py"));
        Assert.Equal(["b/app.py:2"], Project.Findings("a/app.py", "b/app.py"));
        Assert.Equal(["b/app.py:2"], Project.Findings());
        Assert.Equal(["a/app.py:2", "b/app.py:2"], Project.Findings("--select", "too-new"));
    }
}
