using Floorwalker.Review.Jobs;

namespace Floorwalker.Functions.Storage;

/// <summary>Asks for the queue of jobs and the container of locks, and makes them if they are missing.</summary>
internal sealed class StorageProbe(StorageAccount account) : IStorageProbe
{
    public async Task<string?> FindProblemAsync(CancellationToken cancellation)
    {
        try
        {
            var jobs = account.Queues.GetQueueClient(JobQueues.Jobs);
            var locks = account.Blobs.GetBlobContainerClient(BlobLocks.Container);
            await jobs.CreateIfNotExistsAsync(cancellationToken: cancellation);
            await locks.CreateIfNotExistsAsync(cancellationToken: cancellation);
            return null;
        }
        catch (Exception error) when (StorageFault.Is(error))
        {
            return "the storage account refuses or does not answer";
        }
    }
}
