using Floorwalker.Analysis.Packaging;
using NuGet.Versioning;

namespace Floorwalker.Analysis.Tests.Packaging;

public sealed class RequirementTests
{
    [Theory]
    [InlineData("Big_.Gears", "big-gears", "", "", false)]
    [InlineData(" gears [ A_b , c ] ( >= 1 , < 2 ) ", "gears", "a-b c", ">=1,<2", false)]
    [InlineData("gears[]>=1;os_name=='nt'", "gears", "", ">=1", true)]
    [InlineData("gears@https://host.example/a;b.zip", "gears", "", "", false)]
    [InlineData("gears @ https://host.example/a.zip ; os_name == 'nt'", "gears", "", "", true)]
    public void A_requirement_is_read_into_its_parts(
        string text, string key, string extras, string specifier, bool isMarked)
    {
        var read = Requirement.Parse(text);

        Assert.Equal(
            (key, extras, specifier, isMarked),
            (read.Key, string.Join(' ', read.Extras), read.Specifier.ToString(), read.Marker is not null));
    }

    [Theory]
    [InlineData("")]
    [InlineData("-gears")]
    [InlineData("gears belts")]
    [InlineData("gears[x")]
    [InlineData("gears>=")]
    [InlineData("gears @")]
    [InlineData("gears; python_verison < '3'")]
    [InlineData("gears; os_name == 'nt' and")]
    [InlineData("gears; (os_name == 'nt'")]
    public void Other_text_is_no_requirement(string text) => Assert.False(Requirement.TryParse(text, out _));

    [Theory]
    [InlineData("python_version >= '3.9'", true, true)]
    [InlineData("python_version > '3.10'", false, false)]
    [InlineData("'3.10' > python_version", true, true)]
    [InlineData("python_version in '3.8 3.9'", true, true)]
    [InlineData("python_version == '3.*'", true, true)]
    [InlineData("python_full_version < '3.9.2'", true, false)]
    [InlineData("python_full_version > '3.9.2'", true, false)]
    [InlineData("python_full_version < '3.9'", false, false)]
    [InlineData("sys.platform not in 'win32'", true, false)]
    [InlineData("python_version < '3' and os_name == 'nt' or python_version == '3.9'", true, true)]
    [InlineData("python_version < '3' and (os_name == 'nt' or python_version == '3.9')", false, false)]
    [InlineData("extra == 'Fast_Mode'", true, true)]
    [InlineData("extra == 'slow'", false, false)]
    public void A_marker_holds_on_some_or_on_all_platforms(string text, bool can, bool always)
    {
        Assert.True(Marker.TryParse(text, out var marker));

        var python = new NuGetVersion(3, 9, 0);
        Assert.Equal(
            (can, always), (marker.CanApply(python, ["fast-mode"]), marker.AlwaysApplies(python, ["fast-mode"])));
    }

    [Fact]
    public void A_marker_nested_past_the_limit_is_refused() =>
        Assert.False(Marker.TryParse($"{new string('(', 200_000)}os_name == 'nt'{new string(')', 200_000)}", out _));
}
