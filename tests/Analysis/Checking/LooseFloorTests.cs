using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Tests.Checking;

/// <summary>Floors that no published requirement states: classifiers, groups, lock files and settings.</summary>
public sealed class LooseFloorTests : IDisposable
{
    private const string Classifier = "Programming Language :: Python :: ";
    private const string Classifiers = $"['{Classifier}3', '{Classifier}3.12', '{Classifier}3.9', '{Classifier}2.7']";
    private const string UvLock = "[[package]]\nname = 'gears'\nversion = '1.5'\nsource = { registry = 'x' }\n";
    private const string UsesToml = "import tomllib\n";

    private readonly FloorProject _project = new();

    public void Dispose() => _project.Dispose();

    [Theory]
    [InlineData("pyproject.toml", $"[project]\nclassifiers = {Classifiers}", "3.9")]
    [InlineData("pyproject.toml", $"[tool.poetry]\nclassifiers = {Classifiers}", "3.9")]
    [InlineData("pyproject.toml", $"[project]\nrequires-python = '<4'\nclassifiers = {Classifiers}", "3.9")]
    [InlineData("pyproject.toml", $"[project]\nrequires-python = '>=3.10'\nclassifiers = {Classifiers}", "3.10")]
    [InlineData("setup.py", $"from setuptools import setup\nsetup(classifiers={Classifiers})", "3.9")]
    [InlineData("setup.cfg", $"[metadata]\nname = a\nclassifiers =\n  {Classifier}3.10\n  {Classifier}3.8", "3.8")]
    public void The_lowest_classifier_stands_in_for_a_missing_bound(string path, string manifest, string floor)
    {
        var finding = _project.With(path, manifest).With("app.py", UsesToml).Only();

        Assert.Equal(("too-new", floor, path), (finding.Rule.Id, finding.Floor, finding.Origin?.Path));
    }

    [Theory]
    [InlineData("pyproject.toml", "[project]\nrequires_python = '>=3.9'", "requires-python")]
    [InlineData("pyproject.toml", "[project]\npython_requires = '>=3.9'", "requires-python")]
    [InlineData("setup.py", "from setuptools import setup\nsetup(requires_python='>=3.9')", "python_requires")]
    [InlineData("setup.cfg", "[options]\npython_require = >=3.9", "python_requires")]
    public void A_misspelt_key_for_python_is_named(string path, string manifest, string rightKey)
    {
        var note = Assert.Single(_project.With(path, manifest).With("app.py", "").Check().Unchecked);

        Assert.Matches($"^line 2: .* sets no floor for Python; did you mean '{rightKey}'", note.Reason);
    }

    [Theory]
    [InlineData("pyproject.toml", "[project]\n[tool.poetry]", "requires-python = \">=3.11\"")]
    [InlineData("pyproject.toml", "[tool.poetry]", "python = \">=3.11\"")]
    [InlineData("setup.py", "setup(name='a')", "python_requires=\">=3.11\"")]
    [InlineData("setup.cfg", "[metadata]\nname = a", "python_requires = >=3.11")]
    [InlineData("Pipfile", "[packages]", "python_version = \"3.11\"")]
    public void A_floor_for_python_is_advised_in_the_words_of_the_manifest(string path, string manifest, string line) =>
        Assert.Equal($"Declare `{line}`.", _project.With(path, manifest).With("app.py", UsesToml).Only().Advice);

    [Fact]
    public void The_package_gets_no_floor_from_a_development_group()
    {
        _project.Manifest("[dependency-groups]\ndev = ['gears>=3']").With("app.py", FloorProject.UsesWorm);

        var finding = _project.Only();

        Assert.Equal(("no-floor", "2.0"), (finding.Rule.Id, finding.Since));
        Assert.Contains("only a development group names it", finding.Headline);
        Assert.Empty(_project.Plan().Edits);
    }

    [Theory]
    [InlineData("uv.lock", UvLock, 3)]
    [InlineData("uv.lock", "[[package]]\nname = 'gears'\nversion = '3.0'\n" + UvLock, 6)]
    [InlineData("poetry.lock", "[[package]]\nname = 'Gears'\nversion = '1.5'", 3)]
    [InlineData("pdm.lock", "[[package]]\nname = 'gears'\nversion = '1.5'", 3)]
    [InlineData("pylock.toml", "lock-version = '1.0'\n[[packages]]\nname = 'gears'\nversion = '1.5'", 4)]
    [InlineData("Pipfile.lock", "{\"default\": {\n\"gears\": {\"version\": \"==1.5\"}}}", 2)]
    public void An_application_takes_a_missing_floor_from_its_lock(string path, string text, int line)
    {
        var finding = _project.Requiring("gears").With(path, text).With("app.py", FloorProject.UsesWorm).Only();

        Assert.Equal(("too-new", "1.5"), (finding.Rule.Id, finding.Floor));
        Assert.Equal((path, line), (finding.Origin?.Path, finding.Origin?.Line));
        Assert.Contains("dependencies = [\"gears>=2.0\"]", _project.After(_project.Plan()));
    }

    [Theory]
    [InlineData("dependencies = ['gears']\n[build-system]\nrequires = []", "no-floor", null)]
    [InlineData("dependencies = ['gears']\n[tool.uv]\npackage = true", "no-floor", null)]
    [InlineData("dependencies = ['gears']\n[build-system]\n[tool.uv]\npackage = false", "too-new", "1.5")]
    [InlineData("dependencies = ['gears>=1.0']", "too-new", "1.0")]
    public void A_lock_counts_only_for_an_application_without_a_bound(string manifest, string rule, string? floor)
    {
        var finding = _project.Manifest(manifest).With("uv.lock", UvLock).With("app.py", FloorProject.UsesWorm).Only();

        Assert.Equal((rule, floor), (finding.Rule.Id, finding.Floor));
    }

    [Theory]
    [InlineData("uv.lock", "<<<<<<< HEAD\n", "invalid TOML at line 1")]
    [InlineData("Pipfile.lock", "{\n\"default\": ", "invalid JSON at line 2")]
    public void A_broken_lock_is_named(string path, string text, string reason)
    {
        var note = Assert.Single(_project.Requiring("gears").With(path, text).With("app.py", "").Check().Unchecked);

        Assert.Equal(path, note.Subject);
        Assert.StartsWith(reason, note.Reason);
    }

    [Fact]
    public void Settings_give_floors_and_are_raised_in_place()
    {
        _project.With("floorwalker.toml", "python = '3.9'\nfloors = ['gears>=1.0']\n")
            .With("app.py", UsesToml + FloorProject.UsesWorm);

        var plan = _project.Plan();

        Assert.Equal(["3.9", "1.0"], _project.Check().Findings.Select(finding => finding.Floor));
        Assert.Equal("python = '3.11'\nfloors = ['gears>=2.0']\n", _project.After(plan, "floorwalker.toml"));
    }

    [Fact]
    public void Options_beat_settings_which_beat_the_manifest()
    {
        _project.Requiring("gears>=3").With("app.py", UsesToml + FloorProject.UsesWorm)
            .With("floorwalker.toml", "python = '3.10'\nfloors = ['gears>=1.5']");

        var given = _project.Run((checker, request) =>
            checker.Check(request with { Settings = request.Settings.WithFloors("3.8", ["gears>=1.0"]) }, default));

        Assert.Equal(["3.10", "1.5"], _project.Check().Findings.Select(finding => finding.Floor));
        Assert.Equal(["3.8", "1.0"], given.Findings.Select(finding => finding.Floor));
    }

    [Fact]
    public void Settings_only_fill_the_gaps_of_a_project_further_down()
    {
        _project.With("floorwalker.toml", "python = '3.9'\nfloors = ['gears>=1.0']")
            .With("mill/pyproject.toml", "[project]\ndependencies = ['gears>=2']")
            .With("mill/app.py", UsesToml + FloorProject.UsesWorm);

        Assert.Equal("python", _project.Only().Distribution);
    }

    [Theory]
    [InlineData("python = 3.10", "expected a string for 'python'")]
    [InlineData("python = '2.7'", "'2.7' is not a known version of Python 3")]
    [InlineData("floors = ['gears']", "'gears' is not a requirement with a lower bound")]
    [InlineData("floors = ['python>=3.9']", "the 'python' setting")]
    public void A_setting_that_is_no_floor_is_refused(string setting, string message)
    {
        _project.With("floorwalker.toml", setting);

        Assert.Contains(message, Assert.Throws<CannotRunException>(() => Settings.Read(_project.Tree)).Message);
    }
}
