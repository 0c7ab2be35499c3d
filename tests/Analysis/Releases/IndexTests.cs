using System.IO.Compression;
using System.Text;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;
using Floorwalker.Testing.Indexes;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Analysis.Tests.Releases;

public sealed class IndexTests : Bench
{
    private readonly Package _large =
        new Package("gears", "1.0").With("gears.py", "turn = 1").WithNoise("fast.so", 6_000_000).With("z.py", "last");

    public IndexTests() => Declare("Gears>=1");

    [Theory]
    [InlineData(true, true, Ranges.Served)]
    [InlineData(false, true, Ranges.Served)]
    [InlineData(false, false, Ranges.Ignored)]
    [InlineData(false, false, Ranges.Refused)]
    [InlineData(false, false, Ranges.Exact)]
    public void Any_index_gives_the_same_floor_and_a_warm_run_asks_nothing(bool json, bool annotated, Ranges ranges)
    {
        using var index = new IndexStandIn { SpeaksJson = json, IsAnnotated = annotated, Ranges = ranges }.Add(
            new Package("gears", "1.0") { RequiresPython = ">=3.4,<3.9" }.With("gears.py"),
            Module("gears", "1.1+local"));
        Assert.Equal("# 1.1+local", Text(Floor(Run(index.Url), "gears"), "gears.py"));

        index.Requests.Clear();
        Assert.Equal("# 1.1+local", Text(Floor(Run(index.Url), "gears"), "gears.py"));
        Assert.Empty(index.Requests);
    }

    [Theory]
    [InlineData(true, Ranges.Served, 300_000)]
    [InlineData(false, Ranges.Served, 300_000)]
    [InlineData(false, Ranges.Exact, 300_000)]
    [InlineData(true, Ranges.Ignored, 6_500_000)]
    [InlineData(true, Ranges.Refused, 6_500_000)]
    public void A_large_wheel_costs_only_what_is_read_where_the_server_allows(bool json, Ranges ranges, long mostBytes)
    {
        using var index = new IndexStandIn { SpeaksJson = json, Ranges = ranges }.Add(_large);
        for (var run = 0; run < 2; run++)
        {
            index.Requests.Clear();
            var release = Floor(Run(index.Url), "gears");
            Assert.Equal(("turn = 1", "last"), (Text(release, "gears.py"), Text(release, "z.py")));
        }

        Assert.Empty(index.Requests);
        Assert.InRange(index.FileBytesSent, 1, mostBytes);
    }

    [Fact]
    public void A_server_may_stop_serving_ranges_half_way()
    {
        using var index = new IndexStandIn().Add(_large);
        var release = Floor(Run(index.Url), "gears");
        index.Inject(@"\.whl$", 416, times: 1);

        Assert.Equal("turn = 1", Text(release, "gears.py"));
    }

    [Fact]
    public void A_long_entry_is_read_in_a_few_ranges()
    {
        using var index = new IndexStandIn().Add(_large);

        Assert.Equal(6_000_000, Floor(Run(index.Url), "gears").Files.Read("fast.so")!.Length);
        Assert.InRange(index.Requests.Count, 5, 20);
    }

    [Fact]
    public void Reading_two_long_entries_fetches_little_twice()
    {
        var package = new Package("gears", "1.0")
            .WithNoise("first.so", 1_100_000).WithNoise("second.so", 3_500_000).With("gears.py");
        using var index = new IndexStandIn().Add(package);
        var files = Floor(Run(index.Url), "gears").Files;

        files.Read("second.so");
        files.Read("first.so");

        Assert.InRange(index.FileBytesSent, 4_600_000, package.Wheel().Length + (2 * StoredPieces.BlockBytes));
    }

    [Fact]
    public void An_outline_fetches_the_modules_and_not_what_lies_between_them()
    {
        using var index = new IndexStandIn().Add(Interleaved());

        var outline = Floor(Run(index.Url), "gears").Outline.Declared;

        Assert.Equal(20, outline!.Classes.Count);
        Assert.InRange(index.FileBytesSent, 0, 3 * StoredPieces.BlockBytes);
    }

    [Fact]
    public void What_an_outline_fetched_is_kept_for_a_later_run()
    {
        using var index = new IndexStandIn().Add(Interleaved());
        Assert.NotNull(Floor(Run(index.Url), "gears").Outline.Declared);
        index.Requests.Clear();

        Assert.Equal("class Gear7: ...", Text(Floor(Run(index.Url), "gears"), "gears/part7/gear.py"));
        Assert.Empty(index.Requests);
    }

    [Fact]
    public void What_lies_beside_a_fetched_module_can_still_be_read()
    {
        using var index = new IndexStandIn().Add(Interleaved());
        var release = Floor(Run(index.Url), "gears");
        Assert.NotNull(release.Outline.Declared);

        Assert.Equal(200_007, release.Files.Read("gears/part7/fast.so")!.Length);
        Assert.Equal("class Gear7: ...", Text(release, "gears/part7/gear.py"));
    }

    [Fact]
    public void A_server_that_stops_serving_ranges_during_an_outline_is_not_asked_for_them_all()
    {
        var package = Interleaved();
        using var index = new IndexStandIn().Add(package);
        var release = Floor(Run(index.Url), "gears");
        var wheel = package.Wheel();
        index.Inject(@"\.whl$", context => context.Response.Body.WriteAsync(wheel).AsTask(), times: 100);
        index.Requests.Clear();

        Assert.Equal(20, release.Outline.Declared!.Classes.Count);
        Assert.InRange(index.Requests.Count, 1, 4);
    }

    [Fact]
    public void A_wheel_is_preferred_and_a_source_archive_will_do()
    {
        Package[] both = [Module("gears", "1.0"), Module("gears", "2.0")];
        using var index = new IndexStandIn().Add(both[1], new Package("gears", "2.0") { Tags = "cp39-cp39-win32" });
        Array.ForEach(both, package => index.Add(new ListedFile("gears", package.TarballName, package.Tarball())));
        Assert.Equal(["# 1.0", "# 2.0"], Range(Run(index.Url), "gears").Allowed.Select(one => Text(one, "gears.py")));
        Assert.Equal(["gears-1.0.tar.gz", "gears-2.0-py3-none-any.whl"], index.Fetched);

        index.Requests.Clear();
        Assert.Equal("# 1.0", Text(Floor(Run(index.Url), "gears"), "gears.py"));
        Assert.Empty(index.Requests);
    }

    [Fact]
    public void A_stale_page_is_asked_for_again_but_never_an_archive()
    {
        using var index = new IndexStandIn { MaxAge = 0 }.Add(Module("gears", "1.0"));
        Assert.Equal("1.0", Allowed(Run(index.Url), "gears"));
        index.Requests.Clear();
        Assert.Equal("1.0", Allowed(Run(index.Url), "gears"));
        index.Add(Module("gears", "2.0"));

        Assert.Equal("1.0 2.0", Allowed(Run(index.Url), "gears"));
        Assert.Equal(["/simple/gears/", "/simple/gears/"], index.Requests.Select(request => request.Path));
    }

    [Fact]
    public void An_archive_with_a_hash_is_cached_whatever_its_address()
    {
        using var first = new IndexStandIn().Add(Module("gears", "1.0"));
        using var mirror = new IndexStandIn().Add(Module("gears", "1.0"));

        Assert.Equal("# 1.0", Text(Floor(Run(first.Url), "gears"), "gears.py"));
        Assert.Equal("# 1.0", Text(Floor(Run(mirror.Url), "gears"), "gears.py"));
        Assert.Empty(mirror.Fetched);
    }

    [Theory]
    [InlineData("<A HREF='../../../files/{0}'>cut…</A>")]
    [InlineData("<base href='/files/'><a href={0}#md5=>x</a><a href='mailto:a'>y</a><a>z</a>")]
    public void Links_are_relative_to_where_a_redirect_ended(string page)
    {
        var package = Module("gears", "1.0");
        using var index = new IndexStandIn().Add(package);
        index.Inject("^/simple/", context => Task.Run(() => context.Response.Redirect("/moved/far/gears/")));
        index.Inject("^/moved/", async context =>
        {
            context.Response.Headers.ContentEncoding = "gzip";
            await using var body = new GZipStream(context.Response.Body, CompressionLevel.Fastest);
            await body.WriteAsync(Encoding.UTF8.GetBytes(page.Replace("{0}", package.WheelName)));
        });

        Assert.Equal("# 1.0", Text(Floor(Run(index.Url), "gears"), "gears.py"));
    }

    [Fact]
    public void A_metadata_file_that_is_missing_or_wrong_gives_way_to_the_wheel()
    {
        using var index = new IndexStandIn().Add(Module("gears", "1.0", "oil>=2"), Module("oil", "2.0", "can>=3"));
        index.Inject(@"gears.*\.metadata", 404);
        index.Inject(@"oil.*\.metadata", context => context.Response.WriteAsync("Requires-Dist: can>=9"));

        Assert.Equal("3", Range(Run(index.Url), "can").Bound!.Text);
    }

    [Fact]
    public void A_folder_comes_before_the_index_and_adds_to_it()
    {
        using var index = new IndexStandIn().Add(Module("gears", "1.0"), Module("gears", "2.0"));
        Scratch.Write("releases/gears-1.0.0/gears.py", "patched");
        var allowed = Range(Run(index.Url), "gears").Allowed;

        Assert.Equal(["patched", "# 2.0"], allowed.Select(release => Text(release, "gears.py")));
    }

    [Fact]
    public void Damage_to_the_cache_is_mended_by_the_next_run()
    {
        using var index = new IndexStandIn().Add(_large, Module("gears", "2.0").WithNoise("x.so", 400_000));
        string Read() => string.Concat(Range(Run(index.Url), "gears").Allowed.Select(one => Text(one, "gears.py")));
        var expected = Read();
        foreach (var file in Directory.GetFiles(Scratch.PathOf("cache"), "*", SearchOption.AllDirectories))
        {
            File.WriteAllBytes(file, File.ReadAllBytes(file)[..^1]);
            Assert.Equal(expected, Read());
        }

        index.Requests.Clear();
        Assert.Equal(expected, Read());
        Assert.Empty(index.Fetched);
    }

    [Fact]
    public void An_error_page_sent_as_a_wheel_is_not_kept()
    {
        using var index = new IndexStandIn { IsAnnotated = false }.Add(Module("gears", "1.0"));
        index.Inject(@"\.whl$", context => context.Response.WriteAsync("Down for maintenance"), times: 1);

        Assert.Equal("", Allowed(Run(index.Url), "gears"));
        Assert.Equal("1.0", Allowed(Run(index.Url), "gears"));
    }

    [Fact]
    public void A_range_of_wrong_bytes_is_neither_used_nor_kept()
    {
        using var index = new IndexStandIn().Add(_large);
        var release = Floor(Run(index.Url), "gears");
        index.Inject(@"\.whl$", times: 1, answer: context =>
        {
            context.Response.StatusCode = 206;
            var asked = context.Request.GetTypedHeaders().Range!.Ranges.Single();
            context.Response.Headers.ContentRange = $"bytes {asked}/{_large.Wheel().Length}";
            return context.Response.Body.WriteAsync(new byte[asked.To!.Value - asked.From!.Value + 1]).AsTask();
        });

        Assert.Throws<UnreadableException>(() => Text(release, "gears.py"));
        Assert.Equal("turn = 1", Text(Floor(Run(index.Url), "gears"), "gears.py"));
    }

    [Fact]
    public void Without_a_cache_an_archive_is_still_downloaded_once()
    {
        using var index = new IndexStandIn { Ranges = Ranges.Ignored }.Add(_large);
        var announced = new List<string>();
        var release = Floor(Run(new ReleaseOptions { IndexUrl = index.Url, Progress = announced.Add }), "gears");

        Assert.Equal("turn = 1last", Text(release, "gears.py") + Text(release, "z.py"));
        Assert.Equal(_large.Wheel().Length, index.FileBytesSent);
        Assert.Equal([_large.WheelName], announced);
    }

    /// <summary>A wheel with compiled code between its modules, as pandas has.</summary>
    private static Package Interleaved()
    {
        var package = new Package("gears", "1.0").WithNoise("gears.libs/blas.so", 1_000_000);
        for (var part = 0; part < 20; part++)
        {
            package.With($"gears/part{part}/gear.py", $"class Gear{part}: ...")
                .WithNoise($"gears/part{part}/fast.so", 200_000 + part);
        }

        return package;
    }
}
