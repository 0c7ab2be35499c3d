using Floorwalker.Analysis.Releases;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Analysis.Tests.Releases;

public sealed class ReleaseOutlineTests : Bench
{
    public ReleaseOutlineTests()
    {
        Declare("gears>=1");
        Shelve(new Package("gears", "1.0")
            .With("gears/wheel.py", "def turn(): ...\ndef grind(): ...")
            .With("gears/wheel.pyi", "def turn(): ...")
            .With("gears/axle.py", "def bear(): ...")
            .With("gears/tests/test_wheel.py", "def test_turn(): ..."));
    }

    private ReleaseOutline Outline => Floor(Run(), "gears").Outline;

    [Fact]
    public void What_is_declared_takes_a_stub_in_place_of_its_source() =>
        Assert.Equal(["bear", "turn"], NamesIn(Outline.Declared));

    [Fact]
    public void What_is_declared_stays_the_same_once_the_whole_is_cached()
    {
        Assert.Equal(["bear", "grind", "turn"], NamesIn(Outline.Whole));
        Assert.Equal(["bear", "turn"], NamesIn(Outline.Declared));
    }

    [Theory]
    [InlineData("grind", true)]
    [InlineData("test_turn", false)]
    public void A_release_may_hold_a_name_that_its_stub_leaves_out(string name, bool mayHold) =>
        Assert.Equal(mayHold, Outline.MayHold(names => names.MayHave(name)));

    private static string[] NamesIn(LibraryOutline? outline) =>
        [.. outline!.Entries.Select(entries => entries.Key).Order(StringComparer.Ordinal)];
}
