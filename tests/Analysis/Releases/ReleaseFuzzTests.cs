using System.IO.Compression;
using System.Text;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing.Indexes;

namespace Floorwalker.Analysis.Tests.Releases;

/// <summary>Damaged input is read or is unreadable, and never anything else. FUZZ_ROUNDS makes a longer run.</summary>
public sealed class ReleaseFuzzTests
{
    private static readonly Package Sample = new Package("gears", "1.0") { Requires = ["oil[x]>=1; os_name == 'nt'"] }
        .With("gears/__init__.py", "turn = 1\n")
        .With("gears.egg-info/requires.txt", "oil\n[a:python_version<'3']\nsix\n");

    [Fact]
    public void A_damaged_wheel_is_read_or_unreadable() =>
        Fuzz(Sample.Wheel(), bytes => Exhaust(ReleaseContents.OfWheel(new ZipTree(new MemoryStream(bytes), ""))));

    [Fact]
    public void A_damaged_tarball_is_read_or_unreadable()
    {
        var tar = new MemoryStream();
        new GZipStream(new MemoryStream(Sample.Tarball()), CompressionMode.Decompress).CopyTo(tar);
        Fuzz(tar.ToArray(), bytes =>
        {
            var packed = new MemoryStream();
            using (var gzip = new GZipStream(packed, CompressionLevel.NoCompression))
            {
                gzip.Write(bytes);
            }

            using var budget = new DownloadBudget(new(), new(files: 0), default);
            var zip = Tarball.OpenAsZip(
                "", () => new MemoryStream(packed.ToArray()), new CachePartition(null, ""), budget);
            Exhaust(SourceLayout.Read(new ZipTree(zip, ""), "gears"));
        });
    }

    [Fact]
    public void A_damaged_JSON_page_is_read_or_unreadable() => Fuzz(
        """
        {"meta": {"api-version": "1.1"}, "files": [{"filename": "gears-1.0-cp39.cp310-abi3-any.whl", "size": 10,
        "url": "//a:b@h:1/g.whl#x", "hashes": {"md5": "0a"}, "yanked": "\u00e9", "core-metadata": {"sha256": "ff"},
        "requires-python": ">=3"}, {"filename": "gears-1!2rc1.tar.gz", "url": "../g", "requires-python": null}]}
        """u8.ToArray(),
        bytes => Digest(JsonListing.Parse(new MemoryStream(bytes))));

    [Fact]
    public void A_damaged_HTML_page_is_read_or_unreadable() => Fuzz(
        """
        <!DOCTYPE html><meta name="pypi:repository-version" content="1.0"><base href="http://[::1]:1/a/"><!-- x -->
        <a href="gears-1.0%2Bx-py3-none-any.whl?a=1#sha256=00" data-requires-python="&gt;=3&#x2e;9" data-yanked>g</a>
        <a href='/gears-2.zip' data-dist-info-metadata=true><script>"<a>"</script>
        """u8.ToArray(),
        bytes => Digest(HtmlListing.Parse(new MemoryStream(bytes))));

    [Fact]
    public void Damaged_metadata_is_always_read() => Fuzz(
        Encoding.UTF8.GetBytes($"{Sample.Metadata}Requires-Python: >=3,\n <4\n\n[a:b]\nRequires-Dist: prose"),
        bytes =>
        {
            var text = Encoding.UTF8.GetString(bytes);
            Assert.All(CoreMetadata.Parse(text).Requires, one => Assert.DoesNotContain('\n', one));
            Assert.NotNull(CoreMetadata.None.WithRequiresText(text.Split('\n')));
        });

    private static void Digest(Listing listing)
    {
        var entries = ProjectPage.Digest(listing, new("http://index.invalid/gears/"), "gears");
        var page = new ProjectPage(entries, "", default, default);
        var stored = new MemoryStream();
        page.Write(new(stored));
        stored.Position = 0;

        Assert.Equal(page.Entries, ProjectPage.Read(new(stored)).Entries);
        Assert.All(page.Entries, entry => Assert.Empty(new Uri(entry.Link.Address).UserInfo));
    }

    private static void Exhaust(ReleaseContents contents)
    {
        _ = (ImportNames.Of(contents), contents.Metadata());
        Assert.True(contents.Files.Read("gears/__init__.py") is not { Length: > 1000 });
    }

    private static void Fuzz(byte[] sound, Action<byte[]> read)
    {
        read(sound);
        var random = new Random(11);
        var rounds = int.TryParse(Environment.GetEnvironmentVariable("FUZZ_ROUNDS"), out var asked) ? asked : 1000;
        for (var round = 0; round < rounds; round++)
        {
            var error = Record.Exception(() => read(Mutate(sound, random)));
            Assert.True(error is null or UnreadableException, $"Round {round}: {error}");
        }
    }

    private static byte[] Mutate(byte[] bytes, Random random)
    {
        for (var edits = random.Next(1, 5); edits > 0 && bytes.Length > 0; edits--)
        {
            var (at, other) = (random.Next(bytes.Length), random.Next(bytes.Length));
            bytes = random.Next(8) switch
            {
                0 => bytes[..at],
                1 => [.. bytes[..at], .. bytes[other..]],
                2 or 3 => [.. bytes[..at], bytes[other], .. bytes[(at + 1)..]],
                4 => [.. bytes[..at], 0xFF, .. bytes[(at + 1)..]],
                _ => [.. bytes[..at], (byte)random.Next(256), .. bytes[(at + 1)..]],
            };
        }

        return bytes;
    }
}
