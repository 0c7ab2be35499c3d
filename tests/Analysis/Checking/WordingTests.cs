using Floorwalker.Analysis.Tests.Specs;

namespace Floorwalker.Analysis.Tests.Checking;

public sealed class WordingTests
{
    private const string Kiln = "`pyproject.toml` line 4 declares `kiln>=1.0`.";

    [Theory]
    [InlineData(
        "kiln.Pot(1).polish()",
        "kiln.Pot.polish",
        "`Pot.polish` needs kiln 2.0, but this project allows 1.0. "
            + $"{Kiln} Raise it to `kiln>=2.0`, or guard the call.")]
    [InlineData(
        "kiln.VERSION > (1, 5) and kiln.Oven().vent",
        "kiln.Oven.vent",
        $"`Oven.vent` needs kiln 2.1, but its guard lets in 2.0. {Kiln} Raise it to `kiln>=2.1`, or guard the use.")]
    [InlineData(
        "kiln.smoke()",
        "kiln.smoke",
        $"`kiln.smoke` is gone in kiln 3.0, which this project allows. {Kiln} "
            + "Replace or guard the call, or cap it with `kiln<3.0`.")]
    [InlineData(
        "zip([], strict=True)",
        "zip(strict=)",
        "`zip(strict=)` needs Python 3.10, but this project allows 3.9. "
            + "`pyproject.toml` line 3 declares `requires-python = \">=3.9\"`. "
            + "Raise it to `>=3.10`, or guard the call.")]
    public void A_message_says_what_is_wrong_where_the_floor_is_and_the_ways_out(
        string code, string symbol, string message)
    {
        using var project = new SampleProject(("app.py", $"import kiln\n{code}\n"));

        var finding = Assert.Single(project.Check().Findings);

        Assert.Equal((symbol, message), (finding.Symbol, finding.Message));
    }
}
