using Floorwalker.Analysis.Sources;
using Floorwalker.Review.Configuration;

namespace Floorwalker.Functions.Storage;

/// <summary>The blob that <c>Index__UrlBlob</c> names. A changed app setting would restart the app.</summary>
internal sealed class IndexAddressBlob(StorageAccount account, string container, string name) : IIndexAddressSource
{
    /// <exception cref="CannotRunException">The setting is malformed.</exception>
    public static IndexAddressBlob At(StorageAccount account, string setting)
    {
        if (setting.Trim().Split('/', 2) is not [{ Length: > 0 } container, { Length: > 0 } name]
            || container.Contains(':', StringComparison.Ordinal))
        {
            throw new CannotRunException("The setting Index__UrlBlob must be CONTAINER/NAME in the app's storage.");
        }

        return new IndexAddressBlob(account, container, name);
    }

    public async Task<string?> ReadAsync(CancellationToken cancellation)
    {
        try
        {
            var blob = account.Blobs.GetBlobContainerClient(container).GetBlobClient(name);
            var download = await blob.DownloadContentAsync(cancellation);
            return download.Value.Content.ToString();
        }
        catch (Exception error) when (StorageFault.Is(error) && !cancellation.IsCancellationRequested)
        {
            return null;
        }
    }
}
