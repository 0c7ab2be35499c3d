namespace Floorwalker.Analysis.Frameworks;

/// <summary>What a well-known function does that its source, if it can be read at all, does not show.</summary>
internal enum FunctionRole
{
    /// <summary><c>sys.exit(1)</c></summary>
    NeverReturns,

    /// <summary><c>@pytest.mark.skip</c></summary>
    SkipsTest,

    /// <summary><c>@pytest.mark.skipif(condition)</c></summary>
    SkipsTestIf,

    /// <summary><c>@unittest.skipUnless(condition, reason)</c></summary>
    SkipsTestUnless,

    /// <summary><c>pytest.importorskip("numpy", minversion="2")</c></summary>
    ImportsOrSkips,

    /// <summary><c>importlib.import_module("numpy")</c></summary>
    ImportsModule,

    /// <summary><c>importlib.util.find_spec("numpy")</c></summary>
    FindsModule,

    /// <summary><c>@pytest.fixture</c></summary>
    DeclaresFixture,

    /// <summary><c>@pytest.mark.parametrize("name", cases)</c></summary>
    Parametrizes,

    /// <summary><c>with contextlib.suppress(ImportError):</c></summary>
    CatchesErrors,

    /// <summary><c>with pytest.warns(DeprecationWarning):</c></summary>
    ExpectsWarnings,

    /// <summary><c>monkeypatch.setattr(target, "name", value)</c></summary>
    PatchesAttribute,

    /// <summary><c>mock.patch("package.name")</c> and <c>mock.patch.object(target, "name")</c></summary>
    ReplacesAttribute,
}
