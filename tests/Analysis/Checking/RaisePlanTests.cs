using System.Diagnostics;
using Floorwalker.Analysis.Checking;
using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.Checking;

public sealed class RaisePlanTests : IDisposable
{
    private readonly FloorProject _project = new FloorProject().With("app.py", FloorProject.UsesWorm);

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("gears[oil]>=1.0,!=2.5,<4; os_name != 'nt'", "gears[oil]>=2.0,!=2.5,<4; os_name != 'nt'")]
    [InlineData("Gears (>= 1.0)", "Gears (>= 2.0)")]
    [InlineData("gears[oil] ; os_name != 'nt'", "gears[oil]>=2.0 ; os_name != 'nt'")]
    [InlineData("gears<4", "gears>=2.0,<4")]
    public void A_requirement_keeps_all_but_its_bound(string declared, string raised)
    {
        var plan = _project.Requiring(declared).Plan();

        var raise = Assert.Single(plan.Raises);
        Assert.Equal((raised, null), (raise.Requirement, raise.Refusal));
        Assert.Equal($"dependencies = [\"{raised}\"]", raise.EditedLine);
        Assert.Contains($"`{raised}`", raise.Use.Advice);
    }

    [Fact]
    public void A_Poetry_table_is_pasted_as_its_whole_line()
    {
        const string line = "gears = { version = \"^1.0\", extras = [\"oil\"] }";
        var plan = _project.With("pyproject.toml", $"[tool.poetry.dependencies]\n{line}\n").Plan();

        Assert.Equal(line.Replace("1.0", "2.0", StringComparison.Ordinal), Assert.Single(plan.Raises).Requirement);
    }

    [Theory]
    [InlineData("gears>=1.0,<2", "", "2.0 is past its cap, <2")]
    [InlineData("gears>=1.0\n-c pins.txt", "gears<=1.5", "2.0 is past its cap, <=1.5")]
    [InlineData("gears>=1.0\nclock==1.0", "", "clock 1.0 requires gears<2")]
    public void A_cap_in_the_way_is_named_and_nothing_is_offered(string list, string pins, string reason)
    {
        _project.Release("clock", "1.0", "", "Requires-Dist: gears<2");

        var plan = _project.With("requirements.txt", list).With("pins.txt", pins).Plan();

        var raise = Assert.Single(plan.Raises);
        Assert.Equal((reason, null), (raise.Refusal, raise.Requirement));
        Assert.Equal($"Guard the import. The floor cannot simply be raised: {reason}.", raise.Use.Advice);
        Assert.Empty(plan.Edits);
    }

    [Theory]
    [InlineData(FloorProject.UsesWorm)]
    [InlineData("import sys\nif sys.version_info >= (3, 10):\n    " + FloorProject.UsesWorm)]
    public void A_bound_that_the_oldest_Python_cannot_install_is_refused(string source)
    {
        DropOldPythons();

        var plan = _project.Requiring("gears>=1.0").With("app.py", source).Plan();

        Assert.Equal("gears 2.0 needs Python 3.10, and this project supports 3.9", Assert.Single(plan.Raises).Refusal);
        Assert.Empty(plan.Edits);
    }

    [Fact]
    public void Raising_Python_clears_the_way_for_a_dependency()
    {
        DropOldPythons();

        var plan = _project.Requiring("gears>=1.0").With("more.py", "import tomllib\n").Plan();

        Assert.Equal(["requires-python = \">=3.11\"", "gears>=2.0"], plan.Raises.Select(raise => raise.Requirement));
        Assert.EndsWith("'>=3.11'\ndependencies = [\"gears>=2.0\"]\n", _project.After(plan));
    }

    [Fact]
    public void Every_declaration_that_could_be_the_lowest_is_raised()
    {
        const string extras =
            "[project.optional-dependencies]\na = ['gears>=1.0']\nb = ['gears>=1.5']\nc = ['gears>=3']";

        var plan = _project.Manifest(extras).Plan();

        Assert.EndsWith("a = ['gears>=2.0']\nb = ['gears>=2.0']\nc = ['gears>=3']\n", _project.After(plan));
    }

    [Fact]
    public void A_lifted_floor_is_raised_where_the_project_declares_it()
    {
        _project.Release("clock", "1.0", "", "Requires-Dist: gears>=1.5").Requiring("gears>=1.0", "clock>=1.0");

        Assert.Equal("Raise `gears>=1.0` to `gears>=2.0`, or guard the import.", _project.Only().Advice);
        Assert.EndsWith("[\"gears>=2.0\", \"clock>=1.0\"]\n", _project.After(_project.Plan()));
    }

    [Fact]
    public void A_dependency_of_a_dependency_is_offered_to_paste_and_not_written()
    {
        var plan = _project.Release("clock", "1.0", "", "Requires-Dist: gears>=1.5").Requiring("clock>=1.0").Plan();

        var raise = Assert.Single(plan.Raises);
        Assert.Equal(("gears>=2.0", null), (raise.Requirement, raise.Origin));
        Assert.NotNull(raise.Refusal);
        Assert.Empty(plan.Edits);
    }

    [Fact]
    public void A_package_that_its_parent_pins_is_raised_through_that_parent()
    {
        _project.Release("clock", "1.0", "", "Requires-Dist: gears==1.0")
            .Release("clock", "1.1", "", "Requires-Dist: gears==1.5")
            .Release("clock", "1.2", "", "Requires-Dist: gears==2.0")
            .Release("clock", "1.3", "", "Requires-Dist: gears==3.0")
            .Requiring("clock>=1.0");

        var advice = "It only moves with clock, so raise `clock>=1.0` to `clock>=1.2`, or guard the import.";
        Assert.Equal(advice, _project.Only().Advice);
        Assert.EndsWith("[\"clock>=1.2\"]\n", _project.After(_project.Plan()));
    }

    [Theory]
    [InlineData("tests/test_gears.py")]
    [InlineData("examples/demo.py")]
    [InlineData("docs/conf.py")]
    [InlineData("scripts/draw.py")]
    public void Code_that_is_not_shipped_raises_no_published_floor(string path)
    {
        _project.Requiring("gears>=1.0").With("app.py", "").With(path, FloorProject.UsesWorm + "import tomllib\n");

        Assert.Equal(2, _project.Check().Findings.Count);
        Assert.Empty(_project.Plan().Raises);
    }

    [Fact]
    public void A_test_raises_the_development_group_that_bounds_it()
    {
        _project.Manifest("dependencies = ['gears>=1.0']\n[dependency-groups]\ntest = ['gears>=1.5']");

        var plan = _project.With("app.py", "").With("tests/test_gears.py", FloorProject.UsesWorm).Plan();

        Assert.EndsWith("['gears>=1.0']\n[dependency-groups]\ntest = ['gears>=2.0']\n", _project.After(plan));
    }

    [Fact]
    public void A_compiled_list_is_left_to_its_compiler()
    {
        var plan = _project.With("requirements.in", "gears\n").With("requirements.txt", "gears==1.5\n").Plan();

        Assert.Equal("requirements.in", Assert.Single(plan.Edits).Path);
        Assert.Equal([new("requirements.txt", "pip-compile")], plan.StaleLocks);
    }

    [Fact]
    public void The_lock_file_of_a_members_workspace_needs_refreshing()
    {
        _project.With("app.py", "")
            .With("pyproject.toml", "[tool.uv.workspace]\nmembers = ['mill']\n")
            .With("uv.lock", "version = 1\n")
            .With("mill/pyproject.toml", "[project]\nname = 'mill'\ndependencies = ['gears>=1.0']\n")
            .With("mill/mill.py", FloorProject.UsesWorm);

        Assert.Equal([new("uv.lock", "uv lock")], _project.Plan().StaleLocks);
    }

    [Fact]
    public void A_raiser_goes_on_to_what_the_new_floor_shows()
    {
        _project.Requiring("gears>=1.0").With("app.py", FloorProject.UsesWorm + "Worm().turn()\n");

        var plan = _project.Run((checker, request) =>
            new FloorRaiser(checker, request).Plan(checker.Floors(request, default), default));

        Assert.Equal("gears>=3.0", Assert.Single(plan.Raises).Requirement);
        Assert.Contains("-dependencies = [\"gears>=1.0\"]\n+dependencies = [\"gears>=3.0\"]\n", plan.Diff());
    }

    [Theory]
    [InlineData("requirements.txt", "gears>=1.0")]
    [InlineData("requirements.txt", "\uFEFF# café\r\ngears>=1.0\r\n\r\n")]
    [InlineData("a \"b\"\tc/requirements.txt", "gears>=1.0\n#\n#\n#\n#\n#\n#\n#\n#\ngears>=1.0 ; os_name == 'nt'\n")]
    public void Git_applies_the_diff(string path, string text)
    {
        var folder = path[..^"requirements.txt".Length];
        var plan = _project.With(path, text).With($"{folder}mill.py", FloorProject.UsesWorm).Plan();
        _project.With("raise.patch", plan.Diff());

        var git = new ProcessStartInfo("git", ["apply", "raise.patch"]) { WorkingDirectory = _project.Root };
        git.Environment["GIT_DIR"] = Path.Join(_project.Root, "no-repository");
        Outcome.Of(git).EnsureSuccess();

        Assert.Equal(Assert.Single(plan.Edits).After, _project.Tree.Read(path));
    }

    private void DropOldPythons() => _project
        .Release("gears", "2.0", "class Worm: ...", "Requires-Python: >=3.10")
        .Release("gears", "3.0", "class Worm: ...", "Requires-Python: >=3.11");
}
