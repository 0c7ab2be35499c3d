using Floorwalker.Functions.Storage;
using Floorwalker.Functions.Tests.Harness;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Moq;

namespace Floorwalker.Functions.Tests.Storage;

[Collection(nameof(OnAzurite))]
public sealed class BlobCacheTests(Azurite azurite)
{
    private readonly string _connection = azurite.NewAccount();

    [Fact]
    public void What_one_instance_wrote_another_reads_under_any_key()
    {
        string[] keys = ["page 1 a", "page 1 A", "../page?%#\n", new('é', 5_000)];
        var (writer, reader) = (CacheOn(_connection), CacheOn(_connection));
        Assert.Null(reader.Read(keys[0]));

        foreach (var (length, key) in keys.Index())
        {
            writer.Write(key, new byte[length]);
        }

        Assert.Equal([0, 1, 2, 3], keys.Select(key => reader.Read(key)?.Length));
        Assert.Null(reader.Read("page 1 b"));
    }

    [Fact]
    public void Racing_writers_leave_one_whole_value()
    {
        Parallel.For(0, 6, writer => CacheOn(_connection).Write("key", [.. Enumerable.Repeat((byte)writer, 500_000)]));

        Assert.Equal(500_000, Assert.Single(CacheOn(_connection).Read("key")!.CountBy(value => value)).Value);
    }

    [Fact]
    public void A_failing_account_is_a_miss_and_is_left_alone_for_a_while()
    {
        var (now, time) = (DateTimeOffset.UnixEpoch, new Mock<TimeProvider>());
        time.Setup(clock => clock.GetUtcNow()).Returns(() => now);
        var log = new Mock<ILogger>();
        var logs = Mock.Of<ILoggerFactory>(factory => factory.CreateLogger(It.IsAny<string>()) == log.Object);
        var wrongKey = AppSettings.AccountOf(_connection.Replace("AccountKey=", "AccountKey=AAAA"));
        var cache = new BlobCache(wrongKey, time.Object, new Logger<BlobCache>(logs));

        cache.Write("key", [1]);
        Assert.Null(cache.Read("key"));
        Assert.Single(log.Invocations);

        now += BlobCache.RestAfterFault;
        Assert.Null(cache.Read("key"));
        Assert.Equal(2, log.Invocations.Count);
    }

    private static BlobCache CacheOn(string connection) =>
        new(AppSettings.AccountOf(connection), TimeProvider.System, NullLogger<BlobCache>.Instance);
}
