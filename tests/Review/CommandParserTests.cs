using Floorwalker.Review.Jobs;
using Floorwalker.Review.Webhooks;

namespace Floorwalker.Review.Tests;

public sealed class CommandParserTests
{
    [Theory]
    [InlineData("/floorwalker recheck", CommandVerb.Recheck, "")]
    [InlineData("Mended.\r\n  /Floorwalker  Recheck.\r\nThanks", CommandVerb.Recheck, "")]
    [InlineData("> a quote\n\n/floorwalker ignore it is *vendored*\nsee above", CommandVerb.Ignore, "it is *vendored*")]
    [InlineData("```\ncode\n```\n/floorwalker help", CommandVerb.Help, "")]
    [InlineData("/floorwalker", CommandVerb.Help, "")]
    [InlineData("/floorwalker dance", CommandVerb.Help, "")]
    public void A_line_that_starts_with_the_name_is_a_command(string comment, CommandVerb verb, string reason) =>
        Assert.Equal((verb, reason), CommandParser.Find(comment));

    [Theory]
    [InlineData("> /floorwalker recheck")]
    [InlineData("> They said:\n/floorwalker recheck")]
    [InlineData("```\n/floorwalker recheck\n```")]
    [InlineData("~~~~\n~~~\n/floorwalker recheck")]
    [InlineData("    /floorwalker recheck")]
    [InlineData("`/floorwalker recheck`")]
    [InlineData("Type `this:\n/floorwalker recheck` here")]
    [InlineData("<!--\n\n/floorwalker recheck\n\n-->")]
    [InlineData("<pre>\n\n/floorwalker recheck\n</pre>")]
    [InlineData("<blockquote>\n\n/floorwalker recheck\n\n</blockquote>")]
    [InlineData("Try /floorwalker recheck")]
    [InlineData("/floorwalkers recheck")]
    public void Quotes_code_and_talk_command_nothing(string comment) => Assert.Null(CommandParser.Find(comment));

    [Fact]
    public void Nesting_past_the_parsers_limit_commands_nothing() =>
        Assert.Null(CommandParser.Find(new string('>', 15_000) + " /floorwalker recheck"));
}
