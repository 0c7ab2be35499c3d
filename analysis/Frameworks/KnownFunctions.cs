using static Floorwalker.Analysis.Frameworks.FunctionRole;

namespace Floorwalker.Analysis.Frameworks;

/// <summary>The functions of Python and of its test frameworks that the analysis knows by name.</summary>
internal static class KnownFunctions
{
    /// <summary>The receiver of a name that no import binds: a built-in, or one from <c>import *</c>.</summary>
    private const string Bare = "";

    private static readonly KnownFunction[] Table =
    [
        new("builtins.exit", NeverReturns) { Receivers = [Bare] },
        new("builtins.quit", NeverReturns) { Receivers = [Bare] },
        new("sys.exit", NeverReturns) { Receivers = ["sys"] },
        new("os._exit", NeverReturns) { Receivers = ["os"] },
        new("os.abort", NeverReturns),
        new("argparse.ArgumentParser.error", NeverReturns) { Receivers = ["parser"] },
        new("argparse.ArgumentParser.exit", NeverReturns) { Receivers = ["parser", "self"] },
        new("click.Context.abort", NeverReturns) { Receivers = ["ctx", "self"] },
        new("click.Context.exit", NeverReturns) { Receivers = ["ctx"] },
        new("click.Context.fail", NeverReturns) { Receivers = ["ctx"] },
        new("pytest.exit", NeverReturns),
        new("pytest.fail", NeverReturns),
        new("pytest.skip", NeverReturns) { Receivers = [Bare, "pytest", "self"] },
        new("pytest.xfail", NeverReturns) { Receivers = [Bare, "pytest"] },
        new("unittest.TestCase.fail", NeverReturns) { Receivers = ["self"] },
        new("unittest.TestCase.skipTest", NeverReturns) { HasNamesakes = true },

        new("pytest.mark.skip", SkipsTest) { HasNamesakes = true },
        new("unittest.skip", SkipsTest) { HasNamesakes = true },
        new("pytest.mark.skipif", SkipsTestIf) { HasNamesakes = true },
        new("pytest.mark.xfail", SkipsTestIf) { HasNamesakes = true },
        new("unittest.skipIf", SkipsTestIf) { HasNamesakes = true },
        new("unittest.skipUnless", SkipsTestUnless) { HasNamesakes = true },
        new("pytest.importorskip", ImportsOrSkips) { HasNamesakes = true },

        new("importlib.import_module", ImportsModule) { HasNamesakes = true },
        new("builtins.__import__", ImportsModule) { HasNamesakes = true },
        new("importlib.util.find_spec", FindsModule) { HasNamesakes = true },
        new("pkgutil.find_loader", FindsModule) { HasNamesakes = true },

        new("pytest.fixture", DeclaresFixture) { HasNamesakes = true },
        new("pytest.yield_fixture", DeclaresFixture) { HasNamesakes = true },
        new("pytest.mark.parametrize", Parametrizes) { HasNamesakes = true },
        new("pytest.MonkeyPatch.setattr", PatchesAttribute) { HasNamesakes = true },
        new("unittest.mock.patch", ReplacesAttribute) { Receivers = ["mock", "mocker"] },
        new("unittest.mock.patch.object", ReplacesAttribute) { Receivers = ["patch"] },

        new("contextlib.suppress", CatchesErrors) { HasNamesakes = true },
        new("pytest.raises", CatchesErrors) { HasNamesakes = true },
        new("unittest.TestCase.assertRaises", CatchesErrors) { HasNamesakes = true },
        new("unittest.TestCase.assertRaisesRegex", CatchesErrors) { HasNamesakes = true },
        new("django.test.SimpleTestCase.assertRaisesMessage", CatchesErrors) { HasNamesakes = true },

        new("warnings.catch_warnings", ExpectsWarnings) { HasNamesakes = true },
        new("pytest.warns", ExpectsWarnings) { HasNamesakes = true },
        new("pytest.deprecated_call", ExpectsWarnings) { HasNamesakes = true },
        new("unittest.TestCase.assertWarns", ExpectsWarnings) { HasNamesakes = true },
        new("unittest.TestCase.assertWarnsRegex", ExpectsWarnings) { HasNamesakes = true },
        new("django.test.SimpleTestCase.assertWarnsMessage", ExpectsWarnings) { HasNamesakes = true },
        new("django.test.ignore_warnings", ExpectsWarnings) { HasNamesakes = true },
    ];

    private static readonly ILookup<string, KnownFunction> ByLastName = Table.ToLookup(function => function.LastName);

    /// <summary>Whether any of them has this last name, which few functions do.</summary>
    public static bool MayInclude(string? lastName) => lastName is not null && ByLastName.Contains(lastName);

    /// <summary>Whether the function of a dotted name has a role.</summary>
    public static bool Has(string? dottedName, FunctionRole role)
    {
        if (dottedName is null)
        {
            return false;
        }

        var lastName = dottedName[(dottedName.LastIndexOf('.') + 1)..];
        return ByLastName[lastName].Any(function => function.Role == role && function.IsNamedBy(dottedName));
    }
}
