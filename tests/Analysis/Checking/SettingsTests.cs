using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Tests.Packaging;

namespace Floorwalker.Analysis.Tests.Checking;

public sealed class SettingsTests
{
    private static readonly Rule TooNew = RuleCatalog.Find("too-new")!;

    [Theory]
    [InlineData("")]
    [InlineData("--- pyproject.toml\n[project]\ndescription = 'checked by floorwalker'")]
    [InlineData("--- pyproject.toml\n[project")]
    public void Without_settings_the_defaults_hold(string files)
    {
        using var repository = new Repository(files);

        Assert.Same(Settings.Default, Settings.Read(repository));
        Assert.Equal(
            RuleCatalog.All.Where(rule => rule.OnByDefault).Select(rule => rule.Id), Enabled(Settings.Default));
    }

    [Fact]
    public void Rules_are_selected_then_extended_then_ignored_and_the_options_come_last()
    {
        var settings =
            Read("select = ['too-new', 'removed']\nextend-select = ['obsolete-guard']\nignore = ['removed']");

        Assert.Equal(["too-new", "obsolete-guard"], Enabled(settings));
        Assert.Equal(["obsolete-guard"], Enabled(settings.Override([], ["too-new"])));
        Assert.Equal(["removed", "internal"], Enabled(settings.Override(["internal, removed"], null)));
        Assert.Equal(RuleCatalog.All.Count, Enabled(settings.Override(["ALL"], null)).Count());
    }

    [Fact]
    public void Each_key_reaches_its_setting()
    {
        var settings = Read("""
            fail-on = "never"
            protected-scope = "module"
            friends = [["a", "b"]]
            severity = { too-new = "notice" }
            [markers.decorators]
            lib.api.private = "internal"
            [markers.symbols]
            "asyncio.Task" = { marker = "internal", instead = "asyncio.create_task" }
            "lib.Base" = "final"
            """);

        Assert.Equal((null, Severity.Notice), (settings.FailOn, settings.SeverityOf(TooNew)));
        Assert.Equal(ProtectedScope.Module, settings.Options.ProtectedScope);
        Assert.Equal(["a", "b"], Assert.Single(settings.Options.Friends));
        Assert.Equal("internal", settings.Options.MarkerDecorators["lib.api.private"]);
        Assert.Equal(
            [new("asyncio.Task", "internal", "asyncio.create_task"), new("lib.Base", "final", null)],
            settings.Options.MarkedSymbols);
    }

    [Theory]
    [InlineData("vendor", "a/vendor/b/c.py", true)]
    [InlineData("vendor/", "a/vendor", true)]
    [InlineData("vendor", "vendored/c.py", false)]
    [InlineData("./vendor", "a/vendor/c.py", false)]
    [InlineData("/vendor", "vendor/c.py", true)]
    [InlineData("*_pb2.py", "a/b_pb2.py", true)]
    [InlineData("*_pb2.py", "b_pb2.py", true)]
    [InlineData("tests/*", "tests/a/b.py", true)]
    [InlineData("tests/**", "tests/b.py", true)]
    [InlineData("tests/*", "a/tests/b.py", false)]
    [InlineData("**/old/*.py", "my café/old/b.py", true)]
    [InlineData("src/**/gen_*.py", "src/gen_a.py", true)]
    [InlineData("App.py", "app.py", false)]
    public void A_pattern_matches_files_and_whole_folders(string pattern, string path, bool matches)
    {
        var settings = Read($"exclude = ['{pattern}']\nper-file-ignores = {{ '{pattern}' = ['too-new'] }}");

        Assert.Equal((matches, !matches), (settings.Excludes(path), settings.IsEnabled(TooNew, path)));
    }

    [Fact]
    public void The_nearest_file_counts_and_its_patterns_start_from_its_folder()
    {
        using var repository = new Repository("""
            --- pyproject.toml
            tool.floorwalker.fail-on = "never"
            --- part/pyproject.toml
            tool.floorwalker.fail-on = "error"
            --- part/floorwalker.toml
            fail-on = "warning"
            exclude = ["old/a.py"]
            """);

        var settings = Settings.Read(repository, "part/src");

        Assert.Equal((Severity.Warning, true), (settings.FailOn, settings.Excludes("part/old/a.py")));
        Assert.Null(Settings.Read(repository, "other").FailOn);
    }

    [Theory]
    [InlineData("extend_select = []", "unknown key 'extend_select'; did you mean 'extend-select'?")]
    [InlineData("ignore = ['too-nwe']", "unknown rule 'too-nwe'; did you mean 'too-new'?")]
    [InlineData("severity.protect = 'error'", "unknown rule 'protect'; did you mean 'protected'?")]
    [InlineData("fail-on = 'always'", "unknown value 'always'; choose from error, warning, never")]
    [InlineData("markers.symbol = {}", "unknown key 'symbol'; did you mean 'symbols'?")]
    [InlineData("markers.symbols.'a.B' = {instead = 'c'}", "'a.B' needs a 'marker'")]
    [InlineData("markers.decorators.private = 'internal'", "'private' is not a name with its module")]
    [InlineData("select = 'too-new'", "expected a list for 'select'")]
    [InlineData("friends = ['a', 'b']", "'friends' must be a list of groups")]
    [InlineData("exclude = ['../a']", "'../a' is not a pattern")]
    public void A_mistake_stops_the_run_with_its_line(string setting, string message) => Assert.StartsWith(
        $"pyproject.toml line 2: {message}", Assert.Throws<CannotRunException>(() => Read(setting, own: false)).Message,
            StringComparison.Ordinal);

    [Fact]
    public void Broken_settings_are_never_taken_for_none() => Assert.StartsWith(
        "floorwalker.toml: invalid TOML at line 2",
            Assert.Throws<CannotRunException>(() => Read("\nselect = too-new")).Message, StringComparison.Ordinal);

    [Fact]
    public void An_unknown_rule_in_an_option_names_the_option() => Assert.Equal(
        "--ignore: unknown rule 'remove'; did you mean 'removed'?",
        Assert.Throws<CannotRunException>(() => Settings.Default.Override(null, ["remove"])).Message);

    private static IEnumerable<string> Enabled(Settings settings) =>
        RuleCatalog.All.Where(rule => settings.IsEnabled(rule, "app.py")).Select(rule => rule.Id);

    private static Settings Read(string text, bool own = true)
    {
        using var repository =
            new Repository(own ? $"--- floorwalker.toml\n{text}" : $"--- pyproject.toml\n[tool.floorwalker]\n{text}");
        return Settings.Read(repository);
    }
}
