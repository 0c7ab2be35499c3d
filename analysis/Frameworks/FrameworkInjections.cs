namespace Floorwalker.Analysis.Frameworks;

/// <summary>The objects that particular frameworks hand over unannotated.</summary>
internal static class FrameworkInjections
{
    private const string Item = "_pytest.nodes.Item";
    private const string Function = "_pytest.python.Function";
    private const string Config = "_pytest.config.Config";
    private const string Capture = "_pytest.capture.CaptureFixture";
    private const string Reports = "_pytest.reports";

    private static readonly string[] HookResults =
        ["pluggy._result.Result", "pluggy._result._Result", "pluggy.callers._Result"];

    /// <summary>The modules that specify hooks, by a hook's prefix. A hook may take only what is specified.</summary>
    public static readonly (string Prefix, string Module)[] HookSpecifications = [("pytest_", "_pytest.hookspec")];

    public static readonly ILookup<string, FrameworkInjection> ByName = new FrameworkInjection[]
    {
        new(InjectionKind.Fixture, "", "request", "_pytest.fixtures.SubRequest"),
        new(InjectionKind.Fixture, "", "pytestconfig", Config),
        new(InjectionKind.Fixture, "", "cache", "_pytest.cacheprovider.Cache"),
        new(InjectionKind.Fixture, "", "monkeypatch", "_pytest.monkeypatch.MonkeyPatch"),
        new(InjectionKind.Fixture, "", "caplog", "_pytest.logging.LogCaptureFixture"),
        new(InjectionKind.Fixture, "", "capsys", Capture),
        new(InjectionKind.Fixture, "", "capsysbinary", Capture),
        new(InjectionKind.Fixture, "", "capfd", Capture),
        new(InjectionKind.Fixture, "", "capfdbinary", Capture),
        new(InjectionKind.Fixture, "", "recwarn", "_pytest.recwarn.WarningsRecorder"),
        new(InjectionKind.Fixture, "", "tmp_path", "pathlib.Path"),
        new(InjectionKind.Fixture, "", "tmp_path_factory", "_pytest.tmpdir.TempPathFactory"),
        new(InjectionKind.Fixture, "", "pytester", "_pytest.pytester.Pytester"),
        new(InjectionKind.Fixture, "", "testdir", "_pytest.legacypath.Testdir", "_pytest.pytester.Testdir"),
        new(InjectionKind.Fixture, "", "mocker", "pytest_mock.plugin.MockerFixture", "pytest_mock.plugin.MockFixture"),

        new(InjectionKind.Hook, "pytest_", "config", Config),
        new(InjectionKind.Hook, "pytest_", "early_config", Config),
        new(InjectionKind.Hook, "pytest_", "parser", "_pytest.config.argparsing.Parser"),
        new(InjectionKind.Hook, "pytest_", "pluginmanager", "_pytest.config.PytestPluginManager"),
        new(InjectionKind.Hook, "pytest_", "session", "_pytest.main.Session"),
        new(InjectionKind.Hook, "pytest_", "item", Item),
        new(InjectionKind.Hook, "pytest_", "nextitem", Item),
        new(InjectionKind.Hook, "pytest_", "items", Item) { Shape = InjectedShape.List },
        new(InjectionKind.Hook, "pytest_", "pyfuncitem", Function),
        new(InjectionKind.Hook, "pytest_", "metafunc", "_pytest.python.Metafunc"),
        new(InjectionKind.Hook, "pytest_", "collector", "_pytest.nodes.Collector"),
        new(InjectionKind.Hook, "pytest_", "parent", "_pytest.nodes.Collector"),
        new(InjectionKind.Hook, "pytest_", "call", "_pytest.runner.CallInfo"),
        new(InjectionKind.Hook, "pytest_", "excinfo", "_pytest._code.code.ExceptionInfo"),
        new(InjectionKind.Hook, "pytest_", "fixturedef", "_pytest.fixtures.FixtureDef"),
        new(InjectionKind.Hook, "pytest_", "terminalreporter", "_pytest.terminal.TerminalReporter"),
        new(InjectionKind.Hook, "pytest_fixture_", "request", "_pytest.fixtures.SubRequest"),
        new(InjectionKind.Hook, "pytest_runtest_", "report", $"{Reports}.TestReport"),
        new(InjectionKind.Hook, "pytest_collectreport", "report", $"{Reports}.CollectReport"),

        new(InjectionKind.Plugin, "pytest_", "config", Config),
        new(InjectionKind.Attribute, "_pytest.fixtures.FixtureRequest", "node", Function),
        new(InjectionKind.Attribute, "_pytest.fixtures.SubRequest", "node", Function),
        new(InjectionKind.Yield, "", "hookwrapper", HookResults),

        new(InjectionKind.Decorator, "click.decorators.pass_context", "", "click.core.Context"),
        new(InjectionKind.Callback, "click.decorators.option", "ctx", "click.core.Context"),
        new(InjectionKind.Callback, "click.decorators.argument", "ctx", "click.core.Context"),
        new(InjectionKind.Callback, "click.decorators.option", "param", "click.core.Option"),
        new(InjectionKind.Callback, "click.decorators.argument", "param", "click.core.Argument"),

        new(InjectionKind.Method, "click.types.ParamType", "ctx", "click.core.Context"),
        new(InjectionKind.Method, "click.core.Command", "ctx", "click.core.Context"),
        new(InjectionKind.Method, "click.core.Parameter", "ctx", "click.core.Context"),

        new(InjectionKind.Global, "twisted.internet", "reactor", "twisted.internet.posixbase.PosixReactorBase")
        {
            IsLikely = true,
        },
    }.Concat(DjangoInjections.All).Concat(ScienceInjections.All).ToLookup(injection => injection.Name);
}
