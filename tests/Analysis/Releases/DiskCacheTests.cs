using Floorwalker.Analysis.Releases;

namespace Floorwalker.Analysis.Tests.Releases;

public sealed class DiskCacheTests : Bench
{
    private const int Bound = 400_000;

    private long Used => Entries.Sum(file => file.Length);

    private FileInfo[] Entries =>
        [.. new DirectoryInfo(Scratch.PathOf("cache/entries-v1")).GetDirectories().SelectMany(one => one.GetFiles())];

    [Fact]
    public void An_entry_outlasts_its_process_and_is_replaced_whole()
    {
        Open().Write("a key / with ../ anything", [1, 2, 3]);
        Open().Write("empty", []);
        Assert.Equal([1, 2, 3], Open().Read("a key / with ../ anything"));

        Open().Write("a key / with ../ anything", [4]);
        Assert.Equal([4], Open().Read("a key / with ../ anything"));
        Assert.Equal([], Open().Read("empty")!);
        Assert.Null(Open().Read("another"));
    }

    [Fact]
    public void Any_changed_byte_makes_a_miss()
    {
        Open().Write("key", [1, 2, 3]);
        var path = Assert.Single(Entries).FullName;
        var sound = File.ReadAllBytes(path);
        for (var at = 0; at < sound.Length; at++)
        {
            File.WriteAllBytes(path, [.. sound[..at], (byte)~sound[at], .. sound[(at + 1)..]]);
            Assert.Null(Open().Read("key"));
            File.WriteAllBytes(path, sound[..at]);
            Assert.Null(Open().Read("key"));
        }
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Many_short_runs_stay_within_the_bound(bool losesLedger)
    {
        for (var run = 0; run < 60; run++)
        {
            Open().Write($"{run}", new byte[30_000]);
            Assert.InRange(Used, 1, Bound);
            Assert.NotNull(Open().Read($"{run}"));
            if (losesLedger)
            {
                File.Delete(Scratch.PathOf("cache/entries-v1/usage"));
            }
        }
    }

    [Fact]
    public void What_was_read_lately_is_evicted_last()
    {
        var cache = Open();
        Array.ForEach(["a", "b", "c", "d"], key => cache.Write(key, new byte[90_000]));
        Array.ForEach(Entries, file => file.LastWriteTimeUtc = DateTime.UtcNow.AddDays(-1));
        Assert.NotNull(cache.Read("a"));
        cache.Write("e", new byte[90_000]);

        Assert.NotNull(cache.Read("a"));
        Assert.Equal(3, Entries.Length);
    }

    [Fact]
    public void Writers_that_share_a_folder_never_show_a_reader_a_torn_entry()
    {
        var hits = 0;
        Parallel.For(0, 4, writer =>
        {
            var cache = Open();
            for (var turn = 0; turn < 100; turn++)
            {
                cache.Write($"{turn % 5}", [.. Enumerable.Repeat((byte)writer, 20_000 + writer)]);
                if (cache.Read($"{turn % 5}") is { } value)
                {
                    Assert.Equal((20_000 + value[0], -1), (value.Length, value.AsSpan().IndexOfAnyExcept(value[0])));
                    Interlocked.Increment(ref hits);
                }
            }
        });

        Assert.NotEqual(0, hits);
    }

    [Fact]
    public void A_folder_that_cannot_be_made_only_misses()
    {
        var cache = new DiskCache(Scratch.Write("file", "").PathOf("file/cache"));
        cache.Write("key", [1]);

        Assert.Null(cache.Read("key"));
    }

    private DiskCache Open() => new(Scratch.PathOf("cache"), Bound);
}
