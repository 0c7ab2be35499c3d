using Floorwalker.Functions.Storage;
using Floorwalker.Functions.Tests.Harness;

namespace Floorwalker.Functions.Tests.Storage;

[Trait("Category", "Long")]
public sealed class StorageOutageTests(Azurite azurite) : IClassFixture<Azurite>
{
    [Fact]
    public async Task When_storage_goes_a_lock_is_given_up_and_releasing_it_fails_no_job()
    {
        var locks = new BlobLocks(AppSettings.AccountOf(azurite.NewAccount()), TimeProvider.System);
        await using var held = await locks.TryAcquireAsync("ab", default);

        azurite.Stop();

        await Assert.ThrowsAsync<TaskCanceledException>(() => Task.Delay(BlobLease.Duration * 4, held!.Lost));
    }
}
