using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Azure.Storage.Blobs.Specialized;
using Floorwalker.Review.Jobs;
using Microsoft.AspNetCore.Http;

namespace Floorwalker.Functions.Storage;

/// <summary>A lease that is renewed while it is held, and runs out by itself when its worker dies.</summary>
internal sealed class BlobLease : IPullRequestLock
{
    public static readonly TimeSpan Duration = TimeSpan.FromSeconds(30);

    private static readonly TimeSpan RenewalInterval = TimeSpan.FromSeconds(5);

    // Shorter than the lease, so that a request to GitHub can end before another job gets the lock.
    private static readonly TimeSpan Trusted = Duration - TimeSpan.FromSeconds(10);

    private readonly BlobLeaseClient _lease;
    private readonly TimeProvider _time;
    private readonly CancellationTokenSource _lost;
    private readonly Task _renewals;

    private BlobLease(BlobLeaseClient lease, TimeProvider time, long asked)
    {
        _lease = lease;
        _time = time;
        _lost = new CancellationTokenSource(TrustLeft(asked), time);
        Lost = _lost.Token;
        _renewals = RenewAsync();
    }

    public CancellationToken Lost { get; }

    /// <returns>Null when another holds the lease.</returns>
    public static async Task<BlobLease?> TryAcquireAsync(
        BlobClient blob, TimeProvider time, CancellationToken cancellation)
    {
        // The client proposes its own id, so its retry after a lost answer takes the same lease again.
        var lease = blob.GetBlobLeaseClient();
        var asked = time.GetTimestamp();
        try
        {
            await lease.AcquireAsync(Duration, cancellationToken: cancellation);
            return new BlobLease(lease, time, asked);
        }
        catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.LeaseAlreadyPresent)
        {
            return null;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _lost.CancelAsync();
        await _renewals;
        _lost.Dispose();
        try
        {
            await _lease.ReleaseAsync();
        }
        catch (Exception error) when (StorageFault.Is(error))
        {
            // The lease is gone already, or soon runs out. The job's work stands either way.
        }
    }

    private async Task RenewAsync()
    {
        while (!Lost.IsCancellationRequested)
        {
            try
            {
                await Task.Delay(RenewalInterval, _time, Lost);
                var asked = _time.GetTimestamp();
                await _lease.RenewAsync(cancellationToken: Lost);
                _lost.CancelAfter(TrustLeft(asked));
            }
            catch (RequestFailedException error) when (
                error.Status is StatusCodes.Status404NotFound or StatusCodes.Status409Conflict)
            {
                // It was broken, or has passed to another job.
                await _lost.CancelAsync();
            }
            catch (Exception error) when (StorageFault.Is(error))
            {
                // The next renewal may get through while the lease is still trusted.
            }
        }
    }

    // Counted from before the request, since the answer may have been slow to arrive.
    private TimeSpan TrustLeft(long asked) =>
        TimeSpan.FromTicks(Math.Max(0, (Trusted - _time.GetElapsedTime(asked)).Ticks));
}
