namespace Floorwalker.Cli.Tests;

public sealed class ChangedFloorTests : UsingSandbox
{
    [Fact]
    public void A_lowered_floor_checks_the_files_that_import_the_dependency_and_no_others()
    {
        Project.Write("pyproject.toml", Sandbox.Requiring("gadgets>=2.0")).Write(".gitignore", "ignored.py")
            .Write("src/user.py", TooNew + "gadgets.Gear().calibrate()\n").Write("ignored.py", TooNew)
            .Write("bystander.py", "import tomllib\n").Commit()
            .Write("pyproject.toml", Sandbox.Requiring("gadgets>=1.0"));

        var report = Project.Check("--base", "main");

        Assert.Equal(["src/user.py:2"], report.Places());
        Assert.Equal("1", report.Text("files_checked"));
    }

    [Theory]
    [InlineData("floors = ['gadgets>=2']", "floors = ['gadgets>=1']", "b.py:2")]
    [InlineData("floors = ['gadgets>=2']", "", "b.py:2")]
    [InlineData("python = '3.11'", "python = '3.10'", "a.py:1")]
    [InlineData("python = '3.8'", "python = '3.10'", null)]
    [InlineData("python = 'broken'", "python = '3.10'", null)]
    public void A_floor_lowered_in_the_settings_counts(string before, string after, string? place)
    {
        Project.Write("floorwalker.toml", before).Write("a.py", "import tomllib\n").Write("b.py", TooNew).Commit()
            .Write("floorwalker.toml", after);

        Assert.Equal(place, Project.Findings("--base", "main").SingleOrDefault());
    }

    [Fact]
    public void A_lowered_Python_floor_checks_every_file()
    {
        var manifest = Project.Read("pyproject.toml");
        Project.Write("pyproject.toml", manifest.Replace("3.9", "3.11", StringComparison.Ordinal))
            .Write("a.py", "import tomllib\n").Write("b.py", TooNew).Commit().Write("pyproject.toml", manifest);

        Assert.Equal(["a.py:1"], Project.Findings("--base", "main"));
    }

    [Theory]
    [InlineData("lists/common.txt")]
    [InlineData("lists/requirements-base.txt")]
    public void A_floor_lowered_in_an_included_list_counts(string list)
    {
        Project.Delete("pyproject.toml").Write("requirements.txt", $"-r {list}\n")
            .Write(list, "gadgets>=2.0\n").Write("app.py", TooNew).Commit()
            .Write(list, "gadgets>=1.0\n");

        Assert.Equal(["app.py:2"], Project.Findings("--base", "main"));
    }

    [Fact]
    public void A_raised_floor_checks_nothing()
    {
        Project.Write("app.py", TooNew).Commit().Write("pyproject.toml", Sandbox.Requiring("gadgets>=2.0"));

        Assert.Equal("0", Project.Check("--base", "main").Text("files_checked"));
    }

    [Fact]
    public void A_manifest_that_the_change_breaks_gives_way_to_the_base_s()
    {
        var report = Project.Commit().Write("pyproject.toml", "[project\n").Write("app.py", TooNew)
            .Check("--base", "main");

        Assert.Equal(["app.py:2"], report.Places());
        Assert.Contains("the base's floors were used", Assert.Single(report.Items("unchecked")).Text("reason"));
        Assert.Empty(report.Items("removed_requirements"));
    }

    [Fact]
    public void A_removed_requirement_is_listed()
    {
        Project.Commit().Write("pyproject.toml", Sandbox.Requiring("other>=1"));

        Assert.Contains("`gadgets>=1.0`", Project.Run("check", "--base", "main").Output);
    }

    [Fact]
    public void A_requirement_that_moves_to_another_manifest_is_not_removed()
    {
        Project.Commit().Delete("pyproject.toml")
            .Write("setup.cfg", "[options]\npython_requires = >=3.9\ninstall_requires = gadgets>=1.0\n");

        Assert.Empty(Project.Check("--base", "main").Items("removed_requirements"));
    }
}
