using Floorwalker.Testing;

namespace Floorwalker.Analysis.Tests.Releases;

/// <summary>The samples were written by Python's <c>tarfile</c>, each with the oddity that it names.</summary>
public sealed class TarballTests : Bench
{
    public TarballTests() => Declare("gears>=1");

    [Theory]
    [InlineData("gnu-large-uid")]
    [InlineData("gnu-negative-time")]
    [InlineData("pax-large-uid")]
    [InlineData("pax-line-end")]
    [InlineData("ustar")]
    public void What_Python_writes_is_read(string sample)
    {
        Scratch.Write("releases/gears-1.0.tar.gz", Sample(sample));
        var release = Floor(Run(), "gears");

        Assert.Equal("teeth = 12\n", Text(release, "gears/__init__.py"));
        Assert.Equal("deep = 1\n", Text(release, $"gears/{new string('d', 90)}/zähne.py"));
    }

    [Fact]
    public void One_that_is_cut_short_is_damaged()
    {
        var whole = Module("gears", "1.0").WithNoise("gears.so", 5_000).Tarball();
        Scratch.Write("releases/gears-1.0.tar.gz", whole[..2_500]);
        var dependencies = Run();

        Assert.Equal("", Allowed(dependencies, "gears"));
        Assert.EndsWith("its archive is damaged", Assert.Single(dependencies.Unchecked).Reason);
    }

    private static byte[] Sample(string name) =>
        File.ReadAllBytes(Checkout.PathOf($"tests/Analysis/Releases/tarballs/{name}.tar.gz"));
}
