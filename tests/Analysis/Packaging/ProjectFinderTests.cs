using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Tests.Packaging;

public sealed class ProjectFinderTests
{
    [Theory]
    [InlineData("--- pyproject.toml\n[project.urls]\nSource = 'https://example.com/mill'")]
    [InlineData("--- pyproject.toml\n[tool.poetry]\nrepository = 'https://example.com/mill'")]
    [InlineData("--- setup.cfg\n[metadata]\nproject_urls =\n  Source = https://example.com/mill")]
    [InlineData("--- setup.py\nsetup(project_urls={'Source': 'https://example.com/mill'})")]
    [InlineData("--- setup.py\nsetup(url='https://example.com/mill')")]
    [InlineData("--- pyproject.toml\nproject.urls.Home = 'https://example.com/mill'\n"
        + "tool.uv.workspace.members = ['core']\n--- core/pyproject.toml\n[project]")]
    public void A_project_knows_its_own_addresses(string files)
    {
        using var repository = new Repository(files);

        Assert.Equal(["https://example.com/mill"], repository.For("core/app.py").Urls);
    }

    private const string Mill = "--- pyproject.toml\n[project]\nname = 'mill'\nrequires-python = '>=3.9'\n";
    private const string Published = Mill + "dependencies = ['gears>=1']\n";

    [Theory]
    [InlineData("dependencies = ['gears>=1', 'gears>=2']", "2")]
    [InlineData("dependencies = ['gears>=1', \"gears>=2; os_name == 'nt'\"]", "1")]
    [InlineData("dependencies = [\"gears>=3; os_name != 'nt'\", \"gears>=2; os_name == 'nt'\"]", "2")]
    [InlineData("dependencies = [\"gears>=1; python_version < '3.9'\"]", null)]
    [InlineData("optional-dependencies = {a = ['gears>=3'], b = ['gears>=2']}", "2")]
    [InlineData("optional-dependencies = {a = ['gears>=3'], all = ['Mill[a]']}", "3")]
    [InlineData("dependencies = ['gears>=4']\noptional-dependencies.a = ['gears>=2']", "4")]
    [InlineData("dependencies = ['gears>=1']\noptional-dependencies.a = ['gears>=2']", "1")]
    [InlineData("dependencies = ['gears']\n--- requirements.txt\ngears==3", "any")]
    [InlineData("dependencies = ['gears>=1']\n--- requirements.txt\n-c pins.txt\n--- pins.txt\ngears==3", "1")]
    [InlineData("optional-dependencies.a = ['gears>=2']\n--- requirements.txt\ngears==3", "2")]
    [InlineData("--- requirements.txt\n-c pins.txt\ngears>=1\n--- pins.txt\ngears==3", "3")]
    [InlineData("--- requirements.txt\n-c pins.txt\n--- pins.txt\ngears==3", null)]
    [InlineData("--- Pipfile\npackages.gears = '>=1'\n--- requirements.txt\ngears==3", "1")]
    [InlineData("[tool.hatch.metadata.hooks.own]\ndependencies = ['gears>=1', 'belts=={{ version }}']", "1")]
    [InlineData("--- requirements.in\ngears>=1\n--- requirements.txt\ngears==3", "1")]
    [InlineData("--- requirements.in\ngears\n--- requirements.txt\ngears==3", "3")]
    [InlineData("--- requirements.txt\ngears>=2\n--- requirements-oldest.txt\ngears==1", "2")]
    [InlineData("--- requirements/base.txt\ngears>=1\n--- requirements/prod.txt\n-r base.txt\ngears>=2", "2")]
    [InlineData("--- requirements/cpu.txt\ngears>=1\n--- requirements/gpu.txt\ngears>=2", "1")]
    public void The_floor_is_the_lowest_that_an_installation_can_get(string declarations, string? floor)
    {
        using var repository = new Repository(Mill + declarations);

        Assert.Equal(floor, repository.Floor());
        Assert.Null(repository.Floor(key: "mill"));
    }

    [Theory]
    [InlineData("[dependency-groups]\ntest = ['gears>=2']", "2", "1")]
    [InlineData("[dependency-groups]\ndev = ['gears>=2']", "2", "2")]
    [InlineData("[dependency-groups]\ndocs = ['gears>=2']\nlint = ['gears>=3']", "1", "2")]
    [InlineData("[dependency-groups]\ntest = ['gears>=2']\ndev = ['gears>=3']", "2", "3")]
    [InlineData("[dependency-groups]\ntest = ['gears']\ndev = ['gears>=3']", "3", "3")]
    [InlineData("[dependency-groups]\ntest = ['gears>=0.5']", "1", "1")]
    [InlineData("[dependency-groups]\nlint = ['gears>=2', {include-group = 'test'}]\ntest = [{include-group = 'lint'}]",
        "2", "1")]
    [InlineData("[project.optional-dependencies]\ntests = ['gears>=2']", "2", "1")]
    [InlineData("[project.optional-dependencies]\nfast = ['gears>=2']\ntest = ['mill[fast]']", "2", "1")]
    [InlineData("[tool.poetry.group.test.dependencies]\ngears = '^2'", "2", "1")]
    [InlineData("[tool.pdm.dev-dependencies]\ntest = ['gears>=2', '-e file:///${PROJECT_ROOT}/#egg=mill']", "2", "1")]
    [InlineData("[tool.uv]\ndev-dependencies = ['gears>=2']", "2", "2")]
    [InlineData("[tool.hatch.envs.hatch-test]\nextra-dependencies = ['gears>=2', 'belts=={matrix:v}']", "2", "1")]
    [InlineData("--- requirements-dev.txt\ngears>=2", "2", "2")]
    [InlineData("optional-dependencies.fast = ['gears>=2']\n--- requirements/test.txt\n-e .[fast]", "2", "1")]
    [InlineData("--- tests/requirements.txt\ngears>=2", "2", "1")]
    [InlineData("--- docs/requirements.txt\ngears>=2", "1", "2")]
    public void Development_lists_cover_their_own_files_and_never_the_package(string lists, string tests, string docs)
    {
        using var repository = new Repository(Published + lists);

        Assert.Empty(repository.For("tests/unit/test_a.py").Problems);
        Assert.Equal("1", repository.Floor("src/mill/a.py"));
        Assert.Equal(tests, repository.Floor("tests/unit/test_a.py"));
        Assert.Equal(docs, repository.Floor("docs/conf.py"));
    }

    [Theory]
    [InlineData("tests/support.py", true)]
    [InlineData("src/mill/tests/support.py", true)]
    [InlineData("src/mill/wheel_test.py", true)]
    [InlineData("conftest.py", true)]
    [InlineData("testing/support.py", true)]
    [InlineData("integration_tests/support.py", true)]
    [InlineData("src/mill/testing/support.py", false)]
    [InlineData("src/mill/test.py", false)]
    [InlineData("contest/latest.py", false)]
    [InlineData("docs/conf.py", false)]
    public void Tests_are_told_by_their_path_inside_the_project(string path, bool isTest)
    {
        using var repository = new Repository("--- tests/sample/pyproject.toml\n[project]");

        Assert.Equal(isTest, repository.For("tests/sample/" + path).IsTest("tests/sample/" + path));
    }

    [Theory]
    [InlineData("--- part/pyproject.toml\n[tool.ruff]\nline-length = 90", "1", "")]
    [InlineData("--- part/setup.cfg\n[flake8]\nselect = E", "1", "")]
    [InlineData("--- part/setup.py\ndef prepare(): ...", "1", "")]
    [InlineData("--- part/__init__.py\n--- part/setup.py\nsetup(install_requires=['gears>=2'])", "1", "")]
    [InlineData("--- part/__init__.py\n--- part/requirements.txt\ngears==2", "1", "")]
    [InlineData("--- part/requirements.txt\nbelts", "1", "part")]
    [InlineData("--- part/requirements.txt\ngears>=2", "2", "part")]
    [InlineData("--- part/pyproject.toml\n[project]", null, "part")]
    [InlineData("--- part/pyproject.toml\n[project", null, "part")]
    public void Only_a_real_project_hides_the_one_above(string files, string? floor, string root)
    {
        using var repository = new Repository(Published + files);

        Assert.Equal((floor, root), (repository.Floor("part/a.py"), repository.For("part/a.py").Root));
    }

    [Fact]
    public void Only_what_every_installation_gets_lifts_other_floors()
    {
        using var repository =
            new Repository(Published + "optional-dependencies.a = ['belts']\n--- requirements.txt\ncogs==1");

        Assert.Equal(["gears"], repository.For().Requirements.Where(one => one.Lifts).Select(one => one.Key));
        Assert.Equal(3, repository.For().Requirements.Count);
    }

    [Theory]
    [InlineData("[dependency-groups]\ntyping = ['gears-stubs>=2', 'belts']", "gears-stubs")]
    [InlineData("--- requirements-dev.txt\ntypes-gears>=2\nbelts", "types-gears")]
    public void Stubs_in_a_development_list_cover_the_package_too(string lists, string stubs)
    {
        using var repository = new Repository(Published + lists);

        Assert.Equal([("gears", true), (stubs, false)], repository.For().Requirements.Select(r => (r.Key, r.Lifts)));
    }

    [Fact]
    public void A_look_up_reads_only_what_covers_the_file_and_only_once()
    {
        using var repository = new Repository(Published + """
            --- setup.py
            --- setup.cfg
            --- requirements-test.txt
            --- docs/requirements.txt
            --- other/pyproject.toml
            --- src/mill/a.py
            """);

        Parallel.For(0, 16, i => repository.For($"src/mill/a{i}.py"));

        Assert.Equal(["pyproject.toml"], repository.Reads);
        Assert.Equal(["", "src", "src/mill"], repository.Listings.Distinct().Order());
    }

    [Fact]
    public void Files_with_the_same_floors_share_a_project()
    {
        using var repository = new Repository(Published + "[dependency-groups]\ndocs = ['belts']");

        Assert.Same(repository.For("src/mill/a.py"), repository.For("tests/test_a.py"));
        Assert.NotSame(repository.For("src/mill/a.py"), repository.For("docs/conf.py"));
        Assert.Equal(["gears", "belts"], repository.Finder.DeclaredIn("pyproject.toml").Select(one => one.Key));
    }

    [Fact]
    public void Members_are_found_in_place_through_the_sources_of_the_workspace()
    {
        using var repository = new Repository("""
            --- pyproject.toml
            [tool.uv]
            workspace.members = ["libs/*"]
            sources.gears.workspace = true
            sources.cogs.path = "vendor/c"
            sources.belts.path = "../belts"
            --- libs/app/pyproject.toml
            project = { name = "app", dependencies = ["gears", "belts"] }
            --- libs/else/pyproject.toml
            project.name = "else"
            --- libs/gears/pyproject.toml
            project = { name = "gears", dependencies = ["cogs"] }
            --- vendor/c/setup.py
            setup(name="cogs")
            """);

        var members = repository.For("libs/app/a.py").Members;

        Assert.Equal([("gears", "libs/gears"), ("cogs", "vendor/c")], members.Select(one => (one.Key, one.Value.Root)));
        Assert.Equal(new(SourceKind.Path), repository.Declared("libs/app/a.py", "belts")!.Requirement.Source);
        Assert.DoesNotContain("libs/else/pyproject.toml", repository.Reads);
    }

    [Fact]
    public void A_folder_in_a_list_takes_the_name_of_its_project()
    {
        using var repository =
            new Repository("--- requirements.txt\n-e ./lib\n--- lib/pyproject.toml\nproject.name = 'Gears'");

        Assert.Equal("lib", repository.For().Members["gears"].Root);
    }

    [Theory]
    [InlineData(">=3.9.2,<3.12", "3.9, 3.10, 3.11")]
    [InlineData(">3.13", "3.13, 3.14, 3.15")]
    [InlineData(">=2.7,!=3.0.*,!=3.1.*,<3.4", "3.2, 3.3")]
    [InlineData("==3.10.4", "3.10")]
    [InlineData("<4", null)]
    [InlineData("==2.7.*", null)]
    public void The_supported_Pythons_are_those_with_an_allowed_patch_release(string specifier, string? pythons)
    {
        using var repository = new Repository($"--- pyproject.toml\nproject.requires-python = '{specifier}'");

        Assert.Equal(pythons, repository.For().Python?.ToString());
    }
}
