using System.Text.RegularExpressions;
using CsCheck;
using Floorwalker.Analysis.Checking;
using Floorwalker.Analysis.Rules;
using Floorwalker.Cli.Output;
using Floorwalker.Cli.Terminal;

namespace Floorwalker.Cli.Tests;

public sealed partial class TextReportTests
{
    [Fact]
    public void A_narrow_terminal_wraps_the_words_and_cuts_the_line_around_the_use()
    {
        var finding = FindingOn("        total = some_long_function(first, lib.", "shiny", "(second), third, fourth)");

        var output = Render(finding, 37);

        Assert.Equal(
            """
            app.py:12:47: error[too-new] `shiny`
                 needs lib 2.0, but this project
                 allows 1.0.
               |
            12 | ...irst, lib.shiny(second), t...
               |              ^^^^^
               = help: Raise it to `lib>=2.0`.

            Found 1 error in 1 file.

            """,
            output);
    }

    [Theory]
    [InlineData("\tx = ", 8)]
    [InlineData("名前 = ", 7)]
    [InlineData("e\u0301 = ", 4)]
    public void The_underline_allows_for_tabs_and_wide_or_combining_characters(string before, int cells) =>
        Assert.Contains($"\n   | {new string(' ', cells)}^^^^^\n", Render(FindingOn(before, "shiny", "()"), null));

    [Fact]
    public void A_source_line_cannot_send_the_terminal_an_escape_or_reorder_text()
    {
        var output = Render(FindingOn("", "shiny", "('\e[2J\u202E\u009B')"), null);

        Assert.Contains("shiny('\uFFFD[2J\uFFFD\uFFFD')", output);
    }

    [Fact]
    public void Colour_adds_only_escapes()
    {
        var finding = FindingOn("lib.", "shiny", "([1])");

        var coloured = Render(finding, 60, isColoured: true);

        Assert.Contains('\e', coloured);
        Assert.Equal(Render(finding, 60), Colour().Replace(coloured, ""));
    }

    [Fact]
    public void An_excerpt_always_fits_and_keeps_the_use()
    {
        var text = Gen.String[Gen.Char["ab \t名"], 0, 120];
        var random = new PCG(1, 7);
        for (var round = 0; round < 2000; round++)
        {
            var (before, after, width) = Gen.Select(text, text, Gen.Int[12, 100]).Generate(random, null, out _);

            var excerpt = Excerpt.Of(FindingOn(before, "shiny", after), width);

            Assert.Equal("shiny", excerpt.Use);
            Assert.InRange(DisplayWidth.Of(excerpt.Before + excerpt.Use + excerpt.After), 5, width);
        }
    }

    private static Finding FindingOn(string before, string use, string after) => new(
        RuleCatalog.Find("too-new")!,
        new(12, before.Length + 1, 12, before.Length + use.Length + 1),
        "lib.shiny",
        "`shiny` needs lib 2.0, but this project allows 1.0.",
        "Raise it to `lib>=2.0`.")
    {
        Path = "app.py",
        SourceLine = before + use + after,
    };

    private static string Render(Finding finding, int? width, bool isColoured = false)
    {
        var output = new StringWriter { NewLine = "\n" };
        using var writer = new TerminalWriter(output, width, isColoured);
        new TextReport(writer).Write(new Report([finding], [], 1), new ReportView());
        return output.ToString();
    }

    [GeneratedRegex(@"\e\[[0-9;]*m")]
    private static partial Regex Colour();
}
