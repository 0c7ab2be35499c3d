namespace Floorwalker.Analysis.Frameworks;

/// <summary>The names to which pytest and unittest give a meaning when a project defines them.</summary>
internal static class TestConventions
{
    /// <summary>The file whose fixtures and hooks apply to the tests in its folder and below.</summary>
    public const string ConftestFile = "conftest.py";

    /// <summary>The variable whose marks apply to every test of a module or a class.</summary>
    public const string SharedMarks = "pytestmark";

    /// <summary>What holds every mark, the project's own too: <c>pytest.mark.slow</c>.</summary>
    public const string MarkNamespace = "mark";

    /// <summary>The hook by which a <c>conftest.py</c> keeps a file from being loaded.</summary>
    public const string IgnoreHook = "pytest_ignore_collect";

    /// <summary>The keyword of a fixture that runs without being asked for.</summary>
    public const string AutouseKeyword = "autouse";

    /// <summary>The lists of paths by which a <c>conftest.py</c> keeps files from being loaded.</summary>
    public static readonly string[] IgnoreLists = ["collect_ignore", "collect_ignore_glob"];

    /// <summary>The methods that run before each of a class's other methods can.</summary>
    public static readonly string[] SetUpMethods =
    [
        "setUp", "setUpClass", "setUpTestData", "setup_method", "setup_class", "asyncSetUp",
        "__init__", "__new__", "__post_init__",
    ];

    /// <summary>The keywords of <c>@pytest.hookimpl</c> that let a hook's own name be unknown to pytest.</summary>
    public static readonly string[] OptionalHookKeywords = ["optionalhook", "specname"];

    /// <summary>The modules and packages of a test site that Django imports by their names.</summary>
    private static readonly string[] DjangoModules =
        ["models", "settings", "urls", "views", "admin", "apps", "migrations", "templatetags", "management"];

    public static bool IsLoadedByDjango(string path) =>
        Path.ChangeExtension(path, null).Split('/').Any(DjangoModules.Contains);

    /// <summary>Whether a function of this name is collected as a test.</summary>
    public static bool IsTestName(string name) => name.StartsWith("test", StringComparison.Ordinal);
}
