using Floorwalker.Analysis.Tests.Specs;

namespace Floorwalker.Analysis.Tests.Rules;

public sealed class MismatchWordingTests
{
    private const string Older = """
        from ._yarn import *
        class Frame:
            def dress(self, warp): ...
            def beat(self, force): ...
            def tune(self, mode):
                if mode != "soft":
                    raise ValueError(mode)
        """;

    private const string Newer = """
        import abc
        from ._yarn import *
        class Frame(abc.ABC):
            def dress(self, warp, sett): ...
            def beat(self, force=1): ...
            def tune(self, mode):
                if mode not in ("soft", "hard"):
                    raise ValueError(mode)
            @abc.abstractmethod
            def rest(self): ...
        """;

    [Theory]
    [InlineData(
        "def f(frame: Frame): frame.beat()",
        "loom.Frame.beat()",
        "Calling `Frame.beat` without `force` needs loom 2.0, but this project allows 1.0.",
        "Raise it to `loom>=2.0`, or change or guard the call.")]
    [InlineData(
        "def f(frame: Frame): frame.dress(1, 2)",
        "loom.Frame.dress()",
        "Calling `Frame.dress` with 2 positional arguments needs loom 2.0, but this project allows 1.0.",
        "Raise it to `loom>=2.0`, or change or guard the call.")]
    [InlineData(
        "def f(frame: Frame): frame.tune('hard')",
        "loom.Frame.tune(...)",
        "Calling `Frame.tune` with `mode=\"hard\"` needs loom 2.0, but this project allows 1.0.",
        "Raise it to `loom>=2.0`, or change or guard the call.")]
    [InlineData(
        "class Mine(Frame):\n  def dress(self, warp): ...",
        "loom.Frame.dress()",
        "Overriding `Frame.dress` without a parameter for `sett` fails from loom 2.0, which this project allows.",
        "Accept `sett` with a default, or cap it with `loom<2.0`.")]
    [InlineData(
        "class Mine(Frame):\n  def dress(self, warp, sett): ...",
        "loom.Frame.dress()",
        "Overriding `Frame.dress` with a required `sett` needs loom 2.0, but this project allows 1.0.",
        "Raise it to `loom>=2.0`, or give `sett` a default.")]
    [InlineData(
        "Frame()",
        "loom.Frame()",
        "Instantiating `loom.Frame` without the abstract method `rest` fails from loom 2.0, which this project allows.",
        "Define `rest`, or cap it with `loom<2.0`.")]
    [InlineData(
        "spin()",
        "loom._yarn.spin",
        "`loom.spin` needs loom 2.0, but this project allows 1.0.",
        "Raise it to `loom>=2.0`, or guard the call.")]
    public void A_finding_says_what_does_not_fit(string code, string symbol, string headline, string advice)
    {
        using var project = new SampleProject(
            ("releases/loom-1.0/loom/__init__.py", Older),
            ("releases/loom-1.0/loom/_yarn.py", ""),
            ("releases/loom-2.0/loom/__init__.py", Newer),
            ("releases/loom-2.0/loom/_yarn.py", "def spin(): ..."),
            ("app.py", $"from loom import *\n{code}\n"));

        var finding = Assert.Single(project.Check().Findings);

        Assert.Equal((symbol, headline, advice), (finding.Symbol, finding.Headline, finding.Advice));
    }
}
