using CsCheck;
using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Tests.Packaging;

public sealed class VersionTests
{
    [Fact]
    public void Versions_sort_by_epoch_numbers_phase_and_label()
    {
        var ascending = ("0.9 2.dev1 2a1.dev1 2a1 2a1.post1 2a10 2b1 2rc1 2 2+a 2+b 2+b.1 2+9 2+10 2.post0.dev1 "
            + "2.post0 2.0.0.0.1 2.10 20240101120000 1!0.1").Split(' ');

        Assert.Equal(
            ascending, ascending.Reverse().Select(ReleaseVersion.Parse).Order().Select(version => version.Text));
    }

    [Theory]
    [InlineData("1.0", " V01.0.0 ")]
    [InlineData("1rc0", "1-Preview")]
    [InlineData("1.post2", "1-2")]
    [InlineData("1a1.post0.dev0", "1_alpha_1-r-dev")]
    [InlineData("1+a.1", "0!1+A-01")]
    public void Two_spellings_are_one_version(string normal, string other) =>
        Assert.Single(new HashSet<ReleaseVersion> { ReleaseVersion.Parse(normal), ReleaseVersion.Parse(other) });

    [Theory]
    [InlineData("")]
    [InlineData("1.")]
    [InlineData("1.x")]
    [InlineData("1+")]
    [InlineData("2004d")]
    [InlineData("١.٢")]
    [InlineData("99999999999999999999")]
    public void Other_text_is_no_version(string text) => Assert.False(ReleaseVersion.TryParse(text, out _));

    [Fact]
    public void The_order_is_total_and_agrees_with_equality() =>
        Samples.Check(Gen.Select(Samples.Version, Samples.Version, Samples.Version), (first, second, third) =>
        {
            var (a, b, c) = (ReleaseVersion.Parse(first), ReleaseVersion.Parse(second), ReleaseVersion.Parse(third));

            Assert.Equal(Math.Sign(a.CompareTo(b)), -Math.Sign(b.CompareTo(a)));
            Assert.True(!(a <= b && b <= c) || a <= c);
            Assert.True(a != b || a.GetHashCode() == b.GetHashCode());
        });

    [Theory]
    [InlineData("~=2.2", "2.2 2.9.post1", "2.1 3.0a1")]
    [InlineData("~=2.2.0", "2.2.7", "2.3")]
    [InlineData(">1.7", "1.7.1 1.8.post1", "1.7 1.7.post1 1.7+x")]
    [InlineData(">1.7.post1", "1.7.post2", "1.7.post1+x")]
    [InlineData("<2", "1.9 1.9rc1", "2.0rc1 2.dev0 2")]
    [InlineData("<2rc2", "2rc1", "2rc2")]
    [InlineData("==1.1", "1.1.0 1.1+x", "1.1.post1 1.1a1")]
    [InlineData("==1.1+x", "1.1+x", "1.1 1.1+y")]
    [InlineData("==1.0.*", "1 1.0a1 1.0.9.post1", "1.1 1!1.0")]
    [InlineData("!=1.*", "2", "1.5")]
    [InlineData("===1.0", "1.0", "1.0.0")]
    [InlineData("^1.2", "1.2 1.9", "1.1 2.0")]
    [InlineData("^0.2.3", "0.2.9", "0.3")]
    [InlineData("^0.0", "0.0.9", "0.1")]
    [InlineData("~1.2.3", "1.2.9", "1.3")]
    [InlineData("1.2 || 2.x", "1.2 2.5", "1.3")]
    [InlineData("(>=1,<2 || >=3)", "1.5 3", "2")]
    [InlineData(">=1.9.*", "1.9 2", "1.8")]
    [InlineData(">=3.6,", "3.6", "3.5")]
    [InlineData(">=7.2.0<8.0.0", "7.5", "7.1 8")]
    [InlineData(">= '2.7' !=3.0.*!=3.1.", "2.7 3.2", "3.0.1 3.1")]
    public void A_specifier_allows_what_its_tool_would(string text, string allowed, string excluded)
    {
        var versions = $"{allowed} {excluded}".Split(' ').Select(ReleaseVersion.Parse);

        Assert.Equal(allowed, string.Join(' ', versions.Where(SpecifierSet.Parse(text).Contains)));
    }

    [Fact]
    public void Sets_of_versions_intersect_and_unite_and_hold_nothing_below_their_bound() =>
        Samples.Check(Gen.Select(Samples.Constraint, Samples.Constraint, Samples.Version), (first, second, text) =>
        {
            var (a, b, version) = (SpecifierSet.Parse(first), SpecifierSet.Parse(second), ReleaseVersion.Parse(text));

            Assert.Equal(a.Contains(version) && b.Contains(version), a.Intersect(b).Contains(version));
            Assert.Equal(a.Contains(version) || b.Contains(version), a.Union(b).Contains(version));
            Assert.Equal(a.Contains(version), SpecifierSet.Parse(a.ToString()).Contains(version));
            Assert.True(version.IsPreRelease || !a.Contains(version) || version >= a.LowerBound);
        });
}
