using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Floorwalker.Review.Jobs;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Functions.Storage;

/// <summary>A pull request's lock is a lease on an empty blob of its own, so it holds across instances.</summary>
internal sealed class BlobLocks(StorageAccount account, TimeProvider time) : IPullRequestLocks
{
    public const string Container = "floorwalker-locks";

    private readonly BlobContainerClient _container = account.Blobs.GetBlobContainerClient(Container);

    public async Task<IPullRequestLock?> TryAcquireAsync(string key, CancellationToken cancellation)
    {
        var blob = _container.GetBlobClient(key);
        try
        {
            return await BlobLease.TryAcquireAsync(blob, time, cancellation);
        }
        catch (RequestFailedException error) when (error.Status == StatusCodes.Status404NotFound)
        {
            await CreateAsync(blob, cancellation);
            return await BlobLease.TryAcquireAsync(blob, time, cancellation);
        }
    }

    private async Task CreateAsync(BlobClient blob, CancellationToken cancellation)
    {
        await _container.CreateIfNotExistsAsync(cancellationToken: cancellation);
        try
        {
            await blob.UploadAsync(BinaryData.Empty, overwrite: false, cancellation);
        }
        catch (RequestFailedException error) when (
            error.ErrorCode == BlobErrorCode.BlobAlreadyExists || error.ErrorCode == BlobErrorCode.LeaseIdMissing)
        {
            // Another job made it first, and may have leased it already.
        }
    }
}
