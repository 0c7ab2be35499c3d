using Floorwalker.Analysis.Releases;
using Floorwalker.Functions.Storage;
using Moq;

namespace Floorwalker.Functions.Tests.Storage;

public sealed class NearCacheTests
{
    private readonly Mock<ICache> _shared = new(MockBehavior.Strict);

    [Fact]
    public void An_entry_is_fetched_from_the_shared_cache_once()
    {
        _shared.Setup(cache => cache.Read("key")).Returns([1]);
        using var near = new NearCache(_shared.Object);

        Assert.Equal([1], near.Read("key"));
        Assert.Equal([1], near.Read("key"));
        _shared.Verify(cache => cache.Read("key"), Times.Once);
    }

    [Fact]
    public void A_write_reaches_the_shared_cache_and_replaces_what_was_kept()
    {
        _shared.Setup(cache => cache.Write("key", It.IsAny<byte[]>()));
        using var near = new NearCache(_shared.Object);

        near.Write("key", [1]);
        near.Write("key", [2]);

        Assert.Equal([2], near.Read("key"));
        _shared.Verify(cache => cache.Write("key", It.IsAny<byte[]>()), Times.Exactly(2));
    }
}
