using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Tests.Specs;

namespace Floorwalker.Analysis.Tests.Rules;

public sealed class ContractWordingTests
{
    [Fact]
    public void A_contract_in_the_project_is_named_with_its_file_and_line()
    {
        var finding = Only(("app.py", "from typing import Final\nPORT: Final = 80\nPORT = 81\n"));

        Assert.Equal("`PORT` is final (`app.py` line 2), so it may not be bound again.", finding.Headline);
        Assert.Null(finding.Distribution);
    }

    [Fact]
    public void A_deprecation_gives_its_release_and_its_message_as_plain_text()
    {
        var finding = Only(
            ("releases/clock-1.0/clock.py", "def ticks(): ..."),
            ("releases/clock-2.0/clock.py", "import warnings\n@warnings.deprecated('Use\\n`now`.')\ndef ticks(): ..."),
            ("app.py", "import clock\nclock.ticks()\n"));

        Assert.Equal("`clock.ticks` is deprecated since clock 2.0.", finding.Headline);
        Assert.Equal("Its author says: \"Use 'now'.\"", finding.Advice);
        Assert.Equal(("clock", "clock.ticks"), (finding.Distribution, finding.Symbol));
    }

    [Theory]
    [InlineData("import os.path\nos.path.commonprefix([])", "os.path.commonprefix")]
    [InlineData("import asyncio\nasyncio.iscoroutinefunction(print)", "asyncio.iscoroutinefunction")]
    [InlineData("from shutil import rmtree\ndef clean():\n    rmtree('a', onerror=print)", "shutil.rmtree")]
    public void A_name_of_Pythons_is_given_as_users_import_it(string code, string symbol) =>
        Assert.Equal(symbol, Only(("app.py", code)).Symbol);

    [Fact]
    public void A_symbol_that_the_settings_mark_names_what_to_use_instead()
    {
        var finding = Only(
            ("floorwalker.toml", "[markers.symbols]\n'asyncio.Task' = { marker = 'internal', instead = 'spawn' }"),
            ("app.py", "from asyncio.tasks import Task\nTask(None)\n"));

        Assert.StartsWith("`asyncio.Task` is internal (the `markers` setting)", finding.Headline);
        Assert.Equal("Use `spawn` instead.", finding.Advice);
    }

    [Fact]
    public void A_message_names_an_api_as_users_import_it_while_the_symbol_stays()
    {
        var finding = Only(
            ("releases/clock-1.0/clock/__init__.py", "from ._impl import tick"),
            ("releases/clock-1.0/clock/_impl.py", """
                from typing import overload
                from warnings import deprecated
                @overload
                @deprecated("Pass a number.")
                def tick(count: str): ...
                @overload
                def tick(count: int): ...
                """),
            ("app.py", "import clock\nclock.tick('2')\n"));

        Assert.Equal("clock._impl.tick", finding.Symbol);
        Assert.StartsWith("This overload of `clock.tick` is deprecated", finding.Headline);
    }

    [Theory]
    [InlineData("clock.Dial()", Severity.Error)]
    [InlineData("clock.Dial(_ours=True)", Severity.Warning)]
    public void A_call_that_passes_a_private_flag_is_only_a_warning(string call, Severity severity)
    {
        var finding = Only(
            ("releases/clock-1.0/clock.py", """
                import warnings
                class Dial:
                    def __init__(self, _ours=False):
                        if not _ours:
                            warnings.warn("This is private.")
                """),
            ("app.py", $"import clock\n{call}\n"));

        Assert.Equal(("internal", severity), (finding.Rule.Id, finding.Severity));
    }

    [Fact]
    public void A_misspelt_override_gets_the_near_name()
    {
        var finding = Only(("app.py", """
            import threading
            from overrides import override
            class Poller(threading.Thread):
                @override
                def strat(self): ...
            """));

        Assert.Equal("Did you mean `start`?", finding.Advice);
    }

    [Theory]
    [InlineData(3, Severity.Error)]
    [InlineData(4, Severity.Notice)]
    public void A_class_that_overrides_many_final_members_of_a_dependency_means_to(int count, Severity severity)
    {
        using var project = new SampleProject(
            ("releases/frames-1.0/frames.py", "from typing import final\nclass Frame:\n" + Methods("    @final\n")),
            ("app.py", "import frames\nclass Map(frames.Frame):\n" + Methods("")));

        var findings = project.Check().Findings;

        Assert.Equal(Enumerable.Repeat(severity, count), findings.Select(finding => finding.Severity));

        string Methods(string decorator) =>
            string.Concat(Enumerable.Range(0, count).Select(number => $"{decorator}    def m{number}(self): ...\n"));
    }

    private static Finding Only(params (string Path, string Text)[] files)
    {
        using var project = new SampleProject(files);
        return Assert.Single(project.Check().Findings);
    }
}
