using Azure.Storage.Blobs.Specialized;
using Floorwalker.Functions.Storage;
using Floorwalker.Functions.Tests.Harness;
using Floorwalker.Review.Jobs;

namespace Floorwalker.Functions.Tests.Storage;

// These wait for real leases, so they have their own Azurite and run beside the other tests.
public sealed class BlobLocksTests(Azurite azurite) : IClassFixture<Azurite>
{
    private readonly string _connection = azurite.NewAccount();

    [Fact]
    public async Task Of_many_instances_that_race_for_a_new_lock_one_gets_it()
    {
        var attempts = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => TryAcquireAsync("ab")));

        await using var held = Assert.Single(attempts.OfType<IPullRequestLock>());
    }

    [Fact]
    public async Task A_lock_binds_only_its_own_pull_request_and_only_until_it_is_released()
    {
        await using (await TryAcquireAsync("ab"))
        {
            await using var other = await TryAcquireAsync("cd");
            Assert.NotNull(other);
            Assert.Null(await TryAcquireAsync("ab"));
        }

        await using var again = await TryAcquireAsync("ab");
        Assert.NotNull(again);
    }

    [Fact]
    [Trait("Category", "Long")]
    public async Task A_lock_outlasts_its_first_lease()
    {
        await using var held = await TryAcquireAsync("ab");

        await Task.Delay(BlobLease.Duration + TimeSpan.FromSeconds(1));

        Assert.Null(await TryAcquireAsync("ab"));
        Assert.False(held!.Lost.IsCancellationRequested);
    }

    [Fact]
    [Trait("Category", "Long")]
    public async Task The_holder_of_a_broken_lease_is_told_and_does_not_release_its_successor()
    {
        var first = await TryAcquireAsync("ab");
        await AppSettings.AccountOf(_connection).Blobs.GetBlobContainerClient(BlobLocks.Container)
            .GetBlobClient("ab").GetBlobLeaseClient().BreakAsync(TimeSpan.Zero);
        await using var second = await TryAcquireAsync("ab");

        await Assert.ThrowsAsync<TaskCanceledException>(() => Task.Delay(BlobLease.Duration * 4, first!.Lost));
        await first!.DisposeAsync();

        Assert.NotNull(second);
        Assert.Null(await TryAcquireAsync("ab"));
    }

    private Task<IPullRequestLock?> TryAcquireAsync(string key) =>
        new BlobLocks(AppSettings.AccountOf(_connection), TimeProvider.System).TryAcquireAsync(key, default);
}
