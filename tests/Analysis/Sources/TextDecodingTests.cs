using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Tests.Sources;

public sealed class TextDecodingTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("61C3A9", "aé")]
    [InlineData("EFBBBF61C3A9", "aé")]
    [InlineData("FFFE6100E900", "aé")]
    [InlineData("FEFF006100E9", "aé")]
    [InlineData("6100E900", "aé")]
    [InlineData("006100E9", "aé")]
    [InlineData("FFFE000061000000", "a")]
    [InlineData("618081E9", "a€\u0081é")]
    public void Text_is_read_as_it_was_saved_and_encodes_to_the_same_bytes(string hex, string text)
    {
        var bytes = Convert.FromHexString(hex);

        var decoded = TextDecoding.Decode(bytes);

        Assert.Equal(text, decoded.Text);
        Assert.Equal(bytes, decoded.Encode());
    }

    [Theory]
    [InlineData("FFFE610062", "it is not valid UTF-16")]
    [InlineData("EFBBBFE9", "it has a UTF-8 mark but is not valid UTF-8")]
    public void Content_that_contradicts_its_mark_is_refused(string hex, string reason) => Assert.Equal(
        reason, Assert.Throws<UnreadableException>(() => TextDecoding.Decode(Convert.FromHexString(hex))).Message);
}
