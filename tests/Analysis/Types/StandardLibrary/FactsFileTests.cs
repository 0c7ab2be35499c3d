using System.Text;
using Floorwalker.Analysis.Types;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Tests.Types;

public sealed class FactsFileTests
{
    private const string TwoModules = "floorwalker-stdlib 1\none\t*\t18\ntwo\t3.7-3.8,3.12-\t6\n\n"
        + "# one\nx\t*\tvalue\t?\n# two\n";

    [Fact]
    public void The_index_leads_to_each_section()
    {
        var facts = Open(TwoModules);

        Assert.Equal("", facts.Section("two").ToString());
        Assert.Equal("x\t*\tvalue\t?\n", facts.Section("one").ToString());
    }

    [Theory]
    [InlineData("3.6.15", false)]
    [InlineData("3.7", true)]
    [InlineData("3.8.20", true)]
    [InlineData("3.9", false)]
    [InlineData("3.12", true)]
    [InlineData("3.30", true)]
    public void Intervals_cover_whole_feature_versions_and_may_leave_a_hole(string python, bool expected) =>
        Assert.Equal(expected, Open(TwoModules).VersionsOf("two")!.Contain(NuGetVersion.Parse(python)));

    [Theory]
    [InlineData("stdlib 1", "stdlib 2", "start with 'floorwalker-stdlib 2'")]
    [InlineData("\n", "\r\n", "do not match their index")]
    [InlineData("value\t?", "value\tint", "do not match their index")]
    public void Another_format_or_an_edited_file_is_refused(string original, string replacement, string reason)
    {
        var text = TwoModules.Replace(original, replacement, StringComparison.Ordinal);

        Assert.Contains(reason, Assert.Throws<InvalidDataException>(() => Open(text)).Message);
    }

    private static FactsFile Open(string text) => new(new MemoryStream(Encoding.ASCII.GetBytes(text)));
}
