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

    public static Edits Project => new() { ["pyproject.toml"] = Manifest, ["app.py"] = App };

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
        var added = string.Concat(Enumerable.Range(0, 100).Select(index => $"def new_{index}(): ...\n"));
        return folder
            .Write("releases/gadgets-1.0/gadgets/__init__.py", FirstRelease)
            .Write("releases/gadgets-2.0/gadgets/__init__.py", FirstRelease + added)
            .PathOf("releases");
    }

    /// <summary>A module with one too-new call on each line from 2 on.</summary>
    public static string Using(params IEnumerable<int> functions) =>
        "import gadgets\n" + string.Concat(functions.Select(index => $"gadgets.new_{index}()\n"));
}
