using System.Security.Cryptography;
using System.Text;
using Azure;
using Azure.Storage.Blobs;
using Azure.Storage.Blobs.Models;
using Floorwalker.Analysis.Releases;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Functions.Storage;

/// <summary>
/// The cache that all instances share, a blob for each entry. A blob is replaced whole or not at all, so racing
/// writers need no lock. The storage account's lifecycle rule evicts what is no longer read.
/// </summary>
internal sealed partial class BlobCache(StorageAccount account, TimeProvider time, ILogger<BlobCache> logger) : ICache
{
    /// <summary>One review reads many entries, and must not wait out the client's retries for each.</summary>
    public static readonly TimeSpan RestAfterFault = TimeSpan.FromSeconds(30);

    private readonly BlobContainerClient _container = account.Blobs.GetBlobContainerClient("floorwalker-cache");
    private long _restsUntilTicks;

    public byte[]? Read(string key)
    {
        byte[]? value = null;
        Attempt(() => value = Download(BlobOf(key)));
        return value;
    }

    public void Write(string key, byte[] value) => Attempt(() => Upload(BlobOf(key), BinaryData.FromBytes(value)));

    private static byte[]? Download(BlobClient blob)
    {
        try
        {
            return blob.DownloadContent().Value.Content.ToArray();
        }
        catch (RequestFailedException error) when (error.Status == StatusCodes.Status404NotFound)
        {
            return null;
        }
    }

    private void Upload(BlobClient blob, BinaryData value)
    {
        try
        {
            blob.Upload(value, overwrite: true);
        }
        catch (RequestFailedException error) when (error.ErrorCode == BlobErrorCode.ContainerNotFound)
        {
            _container.CreateIfNotExists();
            blob.Upload(value, overwrite: true);
        }
    }

    // A key is any text, of any length, and may name a private package.
    private BlobClient BlobOf(string key) =>
        _container.GetBlobClient($"v1/{Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(key)))}");

    private void Attempt(Action request)
    {
        if (time.GetUtcNow().UtcTicks < Interlocked.Read(ref _restsUntilTicks))
        {
            return;
        }

        try
        {
            request();
        }
        catch (Exception error) when (StorageFault.Is(error))
        {
            Interlocked.Exchange(ref _restsUntilTicks, (time.GetUtcNow() + RestAfterFault).UtcTicks);
            LogFault(error, RestAfterFault.TotalSeconds);
        }
    }

    [LoggerMessage(LogLevel.Warning, "The blob cache failed, and is left alone for {Seconds} seconds")]
    private partial void LogFault(Exception error, double seconds);
}
