using Floorwalker.Analysis.Tests.Specs;

namespace Floorwalker.Analysis.Tests.Checking;

/// <summary>No shape of source overflows a walk that comes after the parser, or hides the finding at its end.</summary>
public sealed class LargeInputTests
{
    private static readonly Dictionary<string, Func<string>> Shapes = new()
    {
        ["a long sum"] = () => "total = 1" + Repeat(4_000, _ => " + 1") + "\ntotal.real\n",
        ["many elifs"] = () =>
            "if x == -1:\n    y = 0\n" + Repeat(3_000, n => $"elif x == {n}:\n    y = {n}\n") + "y.real\n",
        ["a large table"] = () =>
            "table = {\n" + Repeat(20_000, n => $"    'k{n}': ({n}, 'v'),\n") + "}\ntable.keys()\n",
        ["a chain of aliases"] = () => "a0 = kiln\n" + Repeat(5_000, n => $"a{n + 1} = a{n}.ware or a{n}\n"),
        ["a chain of bases"] = () =>
            "class C0(kiln.Pot): ...\n" + Repeat(1_500, n => $"class C{n + 1}(C{n}): ...\n") + "C1500(1).size\n",
        ["a chain of calls"] = () => Repeat(3_000, n => $"def f{n}():\n    return f{n + 1}()\n") + "f0().real\n",
        ["many exits"] = () => "def f(x):\n"
            + Repeat(3_000, n => $"    if kiln.VERSION == (9, {n}):\n        return x\n")
            + "    kiln.Pot\n",
        ["tests that double"] = () => "t0 = kiln.VERSION > (1,)\n"
            + Repeat(80, n => $"t{n + 1} = t{n} and x or t{n}\n")
            + "if t80:\n    kiln.Pot\n",
        ["a generic's attribute that feeds on itself"] = () =>
            "class Latch(list):\n    held = 0\n"
            + Repeat(3, n => $"    def step{n}(self):\n        self.held = self.held + {n}\n")
            + "def f(latch: Latch[int]):\n    latch.held.real\n",
        ["types that double"] = () =>
            "T0 = int\n" + Repeat(80, n => $"T{n + 1} = tuple[T{n}, T{n}]\n") + "def f(x: T80):\n    x.count\n",
    };

    public static TheoryData<string> Names => [.. Shapes.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void The_finding_after_it_is_reported(string shape)
    {
        using var project = new SampleProject(("app.py", $"import kiln\n{Shapes[shape]()}kiln.Vase\n"));

        var report = project.Check();

        Assert.Empty(report.Unchecked);
        Assert.Equal("kiln.Vase", Assert.Single(report.Findings).Symbol);
    }

    [Fact]
    public void A_file_that_does_not_parse_is_named_and_the_one_beside_it_is_checked()
    {
        using var project = new SampleProject(("broken.py", "def broken(:\n"), ("app.py", "from kiln import Vase\n"));

        var report = project.Check();

        var named = Assert.Single(report.Unchecked);
        Assert.Equal(("broken.py", false), (named.Subject, named.Partly));
        Assert.Contains("line 1, column 12", named.Reason, StringComparison.Ordinal);
        Assert.Equal("app.py", Assert.Single(report.Findings).Path);
    }

    private static string Repeat(int count, Func<int, string> piece) =>
        string.Concat(Enumerable.Range(0, count).Select(piece));
}
