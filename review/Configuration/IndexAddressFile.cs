namespace Floorwalker.Review.Configuration;

/// <summary>The file that <c>Index__UrlFile</c> names.</summary>
internal sealed class IndexAddressFile(string path) : IIndexAddressSource
{
    public async Task<string?> ReadAsync(CancellationToken cancellation)
    {
        try
        {
            return await File.ReadAllTextAsync(path, cancellation);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
