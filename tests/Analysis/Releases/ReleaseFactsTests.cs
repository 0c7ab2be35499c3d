using Floorwalker.Testing.Indexes;

namespace Floorwalker.Analysis.Tests.Releases;

public sealed class ReleaseFactsTests : Bench
{
    private static readonly DateTimeOffset Launch = new(2021, 3, 4, 5, 6, 7, TimeSpan.Zero);

    public ReleaseFactsTests() => Declare("gears>=1");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_release_is_as_old_as_its_first_file_with_the_cache_cold_or_warm(bool speaksJson)
    {
        using var index = new IndexStandIn { SpeaksJson = speaksJson }.Add(
            new Package("gears", "1.0") { Uploaded = Launch.AddYears(2) }.With("gears.py"),
            new Package("gears", "1.0") { Uploaded = Launch, Tags = "cp39-cp39-win32" }.With("gears.py"),
            Module("gears", "2.0"));

        Assert.Equal([Launch, null], Dates());
        Assert.Equal([Launch, null], Dates());

        IEnumerable<DateTimeOffset?> Dates() =>
            Run(index.Url).Named("gears")!.Releases.Select(release => release.Uploaded);
    }

    [Fact]
    public void A_release_knows_its_addresses_with_the_cache_cold_or_warm()
    {
        string[] fields = ["Home-page: https://gears.example", "Project-URL: Source, https://code.example/a,b"];
        Shelve(new Package("gears", "1.0") { Fields = fields }.With("gears.py"));

        Assert.Equal(["https://gears.example", "https://code.example/a,b"], Floor(Run(), "gears").ProjectUrls);
        Assert.Equal(["https://gears.example", "https://code.example/a,b"], Floor(Run(), "gears").ProjectUrls);
    }
}
