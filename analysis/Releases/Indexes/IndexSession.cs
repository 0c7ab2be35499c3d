using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// One check's dealings with an index. A request that gets no answer says nothing about any release, so it ends the
/// check unless the cache can stand in.
/// </summary>
internal sealed class IndexSession(PackageIndex index, DownloadBudget budget)
{
    // Later requests fail at once in the same way, and do not each wait out their retries. Files often have a host
    // of their own, which can be up while the pages are down.
    private RequestFailedException? _pageFailure;
    private CannotRunException? _fileFailure;

    public IndexAddress Address => index.Address;

    public ICache Cache => index.Cache;

    public DownloadBudget Budget => budget;

    public ReleaseOptions Options => budget.Options;

    /// <summary>Why the index's pages cannot be had; null while they can.</summary>
    public string? PageFailure => _pageFailure?.Message;

    /// <exception cref="CannotRunException">The index does not answer.</exception>
    public IndexResponse GetPage(IndexRequest request)
    {
        var failure = _pageFailure;
        if (failure is null)
        {
            try
            {
                return index.Client.Get(request, budget);
            }
            catch (RequestFailedException error)
            {
                _pageFailure = failure = error;
            }
        }

        throw Failure($"The index {Address} cannot be reached", failure);
    }

    /// <exception cref="CannotRunException">The file's host does not answer, or wants other credentials.</exception>
    public IndexResponse GetFile(IndexRequest request, string fileName)
    {
        if (Options.IsOffline)
        {
            throw NotCached(fileName);
        }

        if (_fileFailure is { } earlier)
        {
            throw earlier;
        }

        var subject = $"{fileName} cannot be downloaded from {request.Address.Host}";
        try
        {
            return RefuseDenial(index.Client.Get(request, budget));
        }
        catch (RequestFailedException error)
        {
            _fileFailure = Failure(subject, error);
            throw _fileFailure;
        }
    }

    /// <summary>For a file that the check can do without. Null when it cannot be had.</summary>
    public IndexResponse? TryGetFile(IndexRequest request)
    {
        if (Options.IsOffline || _fileFailure is not null)
        {
            return null;
        }

        try
        {
            return index.Client.Get(request, budget);
        }
        catch (RequestFailedException)
        {
            return null;
        }
    }

    /// <summary>The index answers, but not in a way that waiting would mend.</summary>
    public CannotRunException Refusal(string what, string? remedy = null) =>
        Error($"The index {Address} {what}.", remedy);

    public CannotRunException NotCached(string what) =>
        Error($"The cache does not hold {what} from the index {Address}.", IndexRemedy.GoOnline);

    private IndexResponse RefuseDenial(IndexResponse response)
    {
        if (response.Status == 401)
        {
            throw new RequestFailedException("it wants other credentials (status 401)")
            {
                IsTransient = false,
                Remedy = IndexRemedy.Credentials,
            };
        }

        // An expired page stood in, and its links may have been signed for a short time.
        if (_pageFailure is not null && response.Status is 400 or 403 or 404 or 410)
        {
            throw new RequestFailedException($"it answers with status {response.Status} while the index is down");
        }

        return response;
    }

    private CannotRunException Failure(string subject, RequestFailedException cause) =>
        Error($"{subject}: {cause.Message}.", cause.Remedy, cause.IsTransient);

    private CannotRunException Error(string message, string? remedy, bool isTransient = false) =>
        new(Options.GivesRemedies && remedy is not null ? $"{message} {remedy}" : message)
        {
            IsTransient = isTransient,
            NeedsCredentials = remedy == IndexRemedy.Credentials,
        };
}
