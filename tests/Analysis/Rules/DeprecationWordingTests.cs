using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Tests.Specs;

namespace Floorwalker.Analysis.Tests.Rules;

public sealed class DeprecationWordingTests
{
    private const string Sound = "def tick(): ...\n";

    [Theory]
    [InlineData(1, 1, "since clock 1.0 or earlier")]
    [InlineData(1, 2, "since clock 2.0")]
    [InlineData(1, 7, "since clock 7.0")]
    [InlineData(3, 9, "since clock 9.0")]
    [InlineData(8, 3, "since clock 3.0")]
    [InlineData(9, 9, "since clock 9.0")]
    public void The_release_that_began_to_warn_is_named_whatever_the_floor(int floor, int first, string since)
    {
        var releases = Enumerable.Range(1, 9)
            .Select(major => ($"releases/clock-{major}.0/clock.py", major < first ? Sound : Warning("'Old.'")));

        var finding = Only([.. releases, Manifest($"clock>={floor}.0"), ("app.py", "import clock\nclock.tick()\n")]);

        Assert.Equal($"`clock.tick` is deprecated {since}.", finding.Headline);
    }

    [Theory]
    [InlineData("import datetime\ndatetime.datetime.utcnow()", "`datetime.datetime.utcnow`", "3.12")]
    [InlineData("import threading\nthreading.Thread().getName()", "`Thread.getName`", "3.10")]
    public void A_deprecation_of_Pythons_names_the_version_that_made_it(string code, string api, string version) =>
        Assert.Equal($"{api} is deprecated since Python {version}.", Only(("app.py", code)).Headline);

    [Theory]
    [InlineData("f'{__name__}.{tick.__name__} is old'", "clock.tick is old")]
    [InlineData("'%s is older than %r' % ('tick', 'tock')", "tick is older than 'tock'")]
    [InlineData("'{} goes in {when}'.format('It', when=3)", "It goes in 3")]
    [InlineData("'It is old on ' + input() + ', so stop.'", "It is old on …, so stop.")]
    [InlineData("'Use :meth:`.Clock.tock` or ``now``.'", "Use 'Clock.tock' or 'now'.")]
    [InlineData("f'{input()} is old'", null)]
    public void The_authors_message_is_quoted_as_far_as_it_can_be_worked_out(string message, string? quote)
    {
        var finding = Only(("releases/clock-1.0/clock.py", Warning(message)), ("app.py", "from clock import tick"));

        var expected = quote is null ? "Replace it before it is removed." : $"Its author says: \"{quote}\"";
        Assert.Equal(expected, finding.Advice);
    }

    [Theory]
    [InlineData("clock>=1.0", "Use `tock` instead.", Severity.Notice)]
    [InlineData("clock>=1.0", "Deprecated in favour of clock.tock().", Severity.Notice)]
    [InlineData("clock>=1.0", "Use a watch; tock is no better.", Severity.Warning)]
    [InlineData("clock>=2.0", "Use `tock` instead.", Severity.Warning)]
    [InlineData("clock", "Use `tock` instead.", Severity.Warning)]
    public void It_is_a_notice_while_a_declared_floor_lacks_the_replacement(
        string requirement, string message, Severity severity)
    {
        var finding = Only(
            Manifest(requirement),
            ("releases/clock-1.0/clock.py", Sound),
            ("releases/clock-2.0/clock.py", Warning($"'{message}'") + "def tock(): ...\n"),
            ("app.py", "import clock\nclock.tick()\n"));

        Assert.Equal(severity, finding.Severity);
    }

    [Fact]
    public void A_deprecated_argument_is_named_by_its_parameter()
    {
        const string library = """
            import warnings
            def tick(loud=None):
                if loud is not None:
                    warnings.warn("It is ignored.", DeprecationWarning)
            """;

        var finding = Only(("releases/clock-1.0/clock.py", library), ("app.py", "import clock\nclock.tick(True)\n"));

        Assert.Equal("clock.tick(loud=)", finding.Symbol);
        Assert.StartsWith("This `loud` argument of `clock.tick` is deprecated", finding.Headline);
    }

    [Fact]
    public void A_version_is_no_message_and_a_named_replacement_is_no_quote()
    {
        const string library = """
            from elsewhere import deprecated
            @deprecated("1.0", alternative="tock")
            def tick(): ...
            """;

        var finding = Only(("releases/clock-1.0/clock.py", library), ("app.py", "from clock import tick"));

        Assert.Equal("Use `tock` instead.", finding.Advice);
    }

    private static string Warning(string message) =>
        $"import warnings\ndef tick():\n    warnings.warn({message}, DeprecationWarning)\n";

    private static (string, string) Manifest(string requirement) =>
        ("pyproject.toml", $"[project]\nname = 'app'\nrequires-python = '>=3.9'\ndependencies = ['{requirement}']\n");

    private static Finding Only(params (string Path, string Text)[] files)
    {
        using var project = new SampleProject(files);
        return Assert.Single(project.Check().Findings);
    }
}
