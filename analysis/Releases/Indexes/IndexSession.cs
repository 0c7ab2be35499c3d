using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// One check's dealings with the index. The client is made by the first request that the cache cannot spare.
/// </summary>
internal sealed record IndexSession(
    IndexAddress Address, Lazy<IndexClient> Client, ICache Cache, DownloadBudget Budget, Action<string>? Progress)
{
    private CannotRunException? _outage;

    /// <summary>Without its pages nothing can be said of any dependency, so a failure ends the check.</summary>
    public IndexResponse GetPage(IndexRequest request)
    {
        try
        {
            return Get(request);
        }
        catch (RequestFailedException error)
        {
            throw Outage($"cannot be reached: {error.Message}");
        }
    }

    /// <summary>One file that fails spoils only its release, unless the index itself has gone.</summary>
    public IndexResponse GetFile(IndexRequest request)
    {
        try
        {
            return Get(request);
        }
        catch (RequestFailedException error) when (error.IsUnreachable && Address.IsOriginOf(request.Address))
        {
            throw Outage($"cannot be reached: {error.Message}");
        }
        catch (RequestFailedException error)
        {
            throw new UnreadableException($"downloading from {request.Address.Host} failed: {error.Message}", error);
        }
    }

    /// <summary>Later requests fail at once with the same message, rather than each waiting out its retries.</summary>
    public CannotRunException Outage(string what) => _outage ??= new($"The index {Address} {what}.");

    private IndexResponse Get(IndexRequest request) =>
        _outage is null ? Client.Value.Get(request, Budget) : throw new CannotRunException(_outage.Message);
}
