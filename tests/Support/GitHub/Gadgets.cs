using Floorwalker.Testing.Indexes;

namespace Floorwalker.Testing.GitHub;

/// <summary>A small library with two releases, and a project that allows the older one.</summary>
public static class Gadgets
{
    public const string Manifest = """
        [project]
        name = "app"
        version = "1.0"
        requires-python = ">=3.9"
        dependencies = ["gadgets>=1.0"]

        """;

    /// <summary>One older fault, which no change answers for.</summary>
    public const string App = "import gadgets\n\ngadgets.new_99()\n";

    private const string FirstRelease = """
        from typing import final


        def internal(function):
            return function


        @final
        class Sealed:
            pass


        class Gear:
            def turn(self): ...

            def _grind(self): ...

            @internal
            def calibrate(self): ...


        def old(): ...

        """;

    public static string RaisedManifest => Manifest.Replace(">=1.0", ">=2.0");

    public static Edits Project => new() { ["pyproject.toml"] = Manifest, ["app.py"] = App };

    private static string LaterRelease =>
        FirstRelease + string.Concat(Enumerable.Range(0, 100).Select(index => $"def new_{index}(): ...\n"));

    /// <summary>A change whose lines 4, 5, 8 and 9 break too-new, final-override, protected and internal.</summary>
    public static Edits FourFaults => new()
    {
        ["app.py"] = App + """
            gadgets.new_0()
            class Mine(gadgets.Sealed):
                pass
            gear = gadgets.Gear()
            gear._grind()
            gear.calibrate()

            """,
    };

    /// <summary>Writes 1.0, and 2.0 with <c>new_0</c> to <c>new_99</c>.</summary>
    /// <returns>The value for <c>Index__FindLinks</c>.</returns>
    public static string WriteReleases(ScratchFolder folder)
    {
        return folder
            .Write("releases/gadgets-1.0/gadgets/__init__.py", FirstRelease)
            .Write("releases/gadgets-2.0/gadgets/__init__.py", LaterRelease)
            .PathOf("releases");
    }

    /// <summary>A release for an index. Any but 1.0 has what 2.0 has.</summary>
    public static Package Release(string version) =>
        new Package("gadgets", version).With("gadgets/__init__.py", version == "1.0" ? FirstRelease : LaterRelease);

    /// <summary>Serves both releases from an index, and points a host's settings at that alone.</summary>
    public static void ServeFrom(IndexStandIn index, Dictionary<string, string> settings)
    {
        index.Add(Release("1.0"), Release("2.0"));
        settings["Index__Url"] = index.Url;
        settings.Remove("Index__FindLinks");
    }

    /// <summary>A module with one too-new call on each line from 2 on.</summary>
    public static string Using(params IEnumerable<int> functions) =>
        "import gadgets\n" + string.Concat(functions.Select(index => $"gadgets.new_{index}()\n"));
}
