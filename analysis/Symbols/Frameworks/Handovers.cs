namespace Floorwalker.Analysis.Symbols;

/// <summary>How a framework comes to hand an object over.</summary>
internal enum Route
{
    /// <summary>To a test's or a fixture's parameter of this name.</summary>
    Fixture,

    /// <summary>To a parameter of this name, in a function whose name starts with the holder.</summary>
    Hook,

    /// <summary>To a constructor's parameter of this name, in a class with hooks that start with the holder.</summary>
    Plugin,

    /// <summary>To the first parameter of a function that the holder decorates.</summary>
    Decorator,

    /// <summary>To a parameter of this name, in the methods of the holder's subclasses.</summary>
    Method,

    /// <summary>As an attribute of this name, which the holder sets.</summary>
    Attribute,

    /// <summary>As an attribute of this name on each of the holder's subclasses that has none of its own.</summary>
    Class,

    /// <summary>To a leading parameter of this name, in a function that is the holder's <c>callback=</c>.</summary>
    Callback,

    /// <summary>As the result of <c>yield</c>, in a function whose decorator has this keyword set.</summary>
    Yield,
}

/// <param name="Types">The class's dotted names over the framework's history; the first that exists counts.</param>
internal sealed record Handover(Route Route, string Holder, string Name, params string[] Types)
{
    public bool IsList { get; init; }
}

/// <summary>All that is known of particular frameworks: the objects that they hand over unannotated.</summary>
internal static class Handovers
{
    private const string View = "django.views.generic.base.View";
    private const string Request = "django.http.request.HttpRequest";
    private const string Management = "django.core.management.base";
    private const string Item = "_pytest.nodes.Item";
    private const string Function = "_pytest.python.Function";
    private const string Config = "_pytest.config.Config";
    private const string Capture = "_pytest.capture.CaptureFixture";
    private const string Reports = "_pytest.reports";
    private const string Results = "pluggy._result";

    /// <summary>The modules that specify hooks, by a hook's prefix. A hook may take only what is specified.</summary>
    public static readonly (string Prefix, string Module)[] HookSpecifications = [("pytest_", "_pytest.hookspec")];

    public static readonly ILookup<string, Handover> ByName = new Handover[]
    {
        new(Route.Fixture, "", "request", "_pytest.fixtures.SubRequest"),
        new(Route.Fixture, "", "pytestconfig", Config),
        new(Route.Fixture, "", "cache", "_pytest.cacheprovider.Cache"),
        new(Route.Fixture, "", "monkeypatch", "_pytest.monkeypatch.MonkeyPatch"),
        new(Route.Fixture, "", "caplog", "_pytest.logging.LogCaptureFixture"),
        new(Route.Fixture, "", "capsys", Capture),
        new(Route.Fixture, "", "capsysbinary", Capture),
        new(Route.Fixture, "", "capfd", Capture),
        new(Route.Fixture, "", "capfdbinary", Capture),
        new(Route.Fixture, "", "recwarn", "_pytest.recwarn.WarningsRecorder"),
        new(Route.Fixture, "", "tmp_path", "pathlib.Path"),
        new(Route.Fixture, "", "tmp_path_factory", "_pytest.tmpdir.TempPathFactory"),
        new(Route.Fixture, "", "pytester", "_pytest.pytester.Pytester"),
        new(Route.Fixture, "", "testdir", "_pytest.legacypath.Testdir", "_pytest.pytester.Testdir"),
        new(Route.Fixture, "", "mocker", "pytest_mock.plugin.MockerFixture", "pytest_mock.plugin.MockFixture"),

        new(Route.Hook, "pytest_", "config", Config),
        new(Route.Hook, "pytest_", "early_config", Config),
        new(Route.Hook, "pytest_", "parser", "_pytest.config.argparsing.Parser"),
        new(Route.Hook, "pytest_", "pluginmanager", "_pytest.config.PytestPluginManager"),
        new(Route.Hook, "pytest_", "session", "_pytest.main.Session"),
        new(Route.Hook, "pytest_", "item", Item),
        new(Route.Hook, "pytest_", "nextitem", Item),
        new(Route.Hook, "pytest_", "items", Item) { IsList = true },
        new(Route.Hook, "pytest_", "pyfuncitem", Function),
        new(Route.Hook, "pytest_", "metafunc", "_pytest.python.Metafunc"),
        new(Route.Hook, "pytest_", "collector", "_pytest.nodes.Collector"),
        new(Route.Hook, "pytest_", "parent", "_pytest.nodes.Collector"),
        new(Route.Hook, "pytest_", "call", "_pytest.runner.CallInfo"),
        new(Route.Hook, "pytest_", "excinfo", "_pytest._code.code.ExceptionInfo"),
        new(Route.Hook, "pytest_", "fixturedef", "_pytest.fixtures.FixtureDef"),
        new(Route.Hook, "pytest_", "terminalreporter", "_pytest.terminal.TerminalReporter"),
        new(Route.Hook, "pytest_fixture_", "request", "_pytest.fixtures.SubRequest"),
        new(Route.Hook, "pytest_runtest_", "report", $"{Reports}.TestReport"),
        new(Route.Hook, "pytest_collectreport", "report", $"{Reports}.CollectReport"),

        new(Route.Plugin, "pytest_", "config", Config),
        new(Route.Attribute, "_pytest.fixtures.FixtureRequest", "node", Function),
        new(Route.Attribute, "_pytest.fixtures.SubRequest", "node", Function),
        new(Route.Yield, "", "hookwrapper", $"{Results}.Result", $"{Results}._Result", "pluggy.callers._Result"),

        new(Route.Decorator, "click.decorators.pass_context", "", "click.core.Context"),
        new(Route.Callback, "click.decorators.option", "ctx", "click.core.Context"),
        new(Route.Callback, "click.decorators.argument", "ctx", "click.core.Context"),
        new(Route.Callback, "click.decorators.option", "param", "click.core.Option"),
        new(Route.Callback, "click.decorators.argument", "param", "click.core.Argument"),

        new(Route.Class, "django.db.models.base.Model", "objects", "django.db.models.query.QuerySet"),
        new(Route.Attribute, View, "request", Request),
        new(Route.Method, View, "request", Request),
        new(Route.Method, "django.contrib.admin.options.BaseModelAdmin", "request", Request),
        new(Route.Method, "django.utils.deprecation.MiddlewareMixin", "request", Request),
        new(Route.Method, $"{Management}.BaseCommand", "parser", $"{Management}.CommandParser"),
        new(Route.Method, "click.types.ParamType", "ctx", "click.core.Context"),
        new(Route.Method, "click.core.Command", "ctx", "click.core.Context"),
        new(Route.Method, "click.core.Parameter", "ctx", "click.core.Context"),
    }.ToLookup(handover => handover.Name);
}
