using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Releases;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Analysis.Tests.Checking;

/// <summary>Only a floor that the project promised makes an error.</summary>
public sealed class PromisedFloorTests : IDisposable
{
    private const string Test = "tests/test_mill.py";
    private const string Extras = "[project.optional-dependencies]\n";
    private const string Groups = "[dependency-groups]\n";

    private readonly FloorProject _project =
        new FloorProject().Release("clock", "1.0", "", "Requires-Dist: gears>=1.5");

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("dependencies = ['clock>=1']", "app.py", "too-new Error")]
    [InlineData("dependencies = ['clock']", "app.py", "no-floor Notice")]
    [InlineData("dependencies = ['clock', 'gears']", "app.py", "no-floor Notice")]
    [InlineData("dependencies = ['clock', 'gears>=1']", "app.py", "too-new Error")]
    [InlineData("dependencies = ['clock>=1', 'gears']", "app.py", "too-new Error")]
    [InlineData("dependencies = ['gears>=1']", Test, "too-new Notice")]
    [InlineData("dependencies = ['gears>=1']", "examples/demo.py", "too-new Notice")]
    [InlineData("dependencies = ['clock>=1']", Test, "too-new Notice")]
    [InlineData("dependencies = ['clock']", Test, null)]
    [InlineData("dependencies = ['gears']\n" + Groups + "test = ['clock>=1']", Test, "no-floor Notice")]
    [InlineData(Groups + "test = ['clock>=1']", Test, null)]
    [InlineData(Groups + "test = ['gears>=1']", Test, "too-new Error")]
    [InlineData(Extras + "mill = ['gears>=1']\n" + Groups + "test = ['app[mill]']", Test, "too-new Notice")]
    [InlineData(Extras + "time = ['clock>=1']", "app.py", "no-floor Notice")]
    [InlineData(Extras + "gears = ['clock>=1']", "app.py", "too-new Error")]
    public void The_finding_depends_on_who_set_the_floor(string manifest, string path, string? expected)
    {
        var findings = _project.Manifest(manifest).With(path, FloorProject.UsesWorm).Check().Findings;

        Assert.Equal(expected, findings.Select(finding => $"{finding.Rule.Id} {finding.Severity}").SingleOrDefault());
    }

    [Theory]
    [InlineData("app/__init__.py", "sandbox/try_it.py", "Notice")]
    [InlineData("src/app/__init__.py", "sandbox/try_it.py", "Notice")]
    [InlineData("app/__init__.py", "app/tools/mill.py", "Error")]
    [InlineData("app/__init__.py", "app_plugins/mill.py", "Error")]
    [InlineData("app/__init__.py", "other/__init__.py", "Error")]
    [InlineData("app/__init__.py", "lib/mill.py", "Error")]
    [InlineData("app/__init__.py", "mill.py", "Error")]
    [InlineData("unrelated/__init__.py", "sandbox/try_it.py", "Error")]
    public void A_plain_folder_beside_a_built_package_is_not_shipped(string package, string path, string severity)
    {
        const string build = "[build-system]\n[tool.setuptools.packages.find]\nwhere = ['.', 'lib']";
        _project.Manifest($"dependencies = ['gears>=1']\n{build}").With(package, "").With(path, FloorProject.UsesWorm);

        Assert.Equal(severity, $"{_project.Only().Severity}");
    }

    [Fact]
    public void An_extra_is_related_to_a_file_that_imports_what_it_names()
    {
        _project.Manifest(Extras + "time = ['clock>=1']").With("app.py", "import clock\n" + FloorProject.UsesWorm);

        Assert.Equal("too-new", _project.Only().Rule.Id);
    }

    [Fact]
    public void A_members_bound_is_not_undercut_by_another_extra()
    {
        const string sources = "[tool.uv.sources]\ncore = { path = 'core' }";
        _project.Manifest($"{Extras}mill = ['core[mill]']\ntime = ['clock>=1']\n{sources}")
            .With("core/pyproject.toml", $"[project]\nname = 'core'\n{Extras}mill = ['gears>=2']")
            .With("app.py", FloorProject.UsesWorm + "from gears import Rack\n");

        var finding = _project.Only();

        Assert.Equal(("too-new", "2.0", "3.0"), (finding.Rule.Id, finding.Floor, finding.Since));
    }

    [Fact]
    public void A_test_is_advised_a_skip_or_a_development_bound()
    {
        _project.Requiring("gears>=1.0").With(Test, FloorProject.UsesWorm);

        Assert.Equal(
            "This file is not shipped, so skip it on older releases, or add `gears>=2.0` to a development group.",
            _project.Only().Advice);
    }

    [Fact]
    public void A_script_answers_to_its_own_header()
    {
        const string header = "# /// script\n# dependencies = ['gears>=1.0']\n# ///\n";

        var finding = _project.Requiring("gears>=3").With("scripts/draw.py", header + FloorProject.UsesWorm).Only();

        Assert.Equal("Error: Raise it to `gears>=2.0`, or guard the import.", $"{finding.Severity}: {finding.Advice}");
    }

    [Fact]
    public void Python_without_a_floor_gets_one_notice_from_shipped_code()
    {
        _project.With("app.py", "import secrets\nimport graphlib\nimport tomllib\n")
            .With(Test, "from itertools import batched\n");

        var finding = _project.Only();

        Assert.Equal(("no-floor", "app.py", "3.11"), (finding.Rule.Id, finding.Path, finding.Since));
        Assert.Equal("Declare `requires-python = \">=3.11\"`.", finding.Advice);
        Assert.Empty(_project.With("app.py", "import secrets\nf'{secrets}'\n").Check().Findings);
    }

    [Theory]
    [InlineData(400, "app.py", "Warning")]
    [InlineData(400, Test, "Notice")]
    [InlineData(1200, "app.py", "Notice")]
    public void A_missing_bound_is_a_warning_when_users_may_lack_the_release(int age, string path, string severity)
    {
        var uploaded = DateTimeOffset.UtcNow.AddDays(-age);
        using var index = new IndexStandIn().Add(
            new Package("gears", "1.0").With("gears.py", "class Spur: ..."),
            new Package("gears", "2.0") { Uploaded = uploaded }.With("gears.py", "class Worm: ..."));
        using var library = new ReleaseLibrary(new ReleaseOptions { IndexUrl = index.Url });
        _project.Requiring("gears").With(path, FloorProject.UsesWorm);

        var report = _project.Run((_, request) => new Checker(library).Check(request, default));

        Assert.Equal(severity, $"{Assert.Single(report.Findings).Severity}");
    }
}
