using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>The releases that an index lists, by the Simple API.</summary>
internal sealed class IndexSource(IndexSession session, bool isExplicit)
{
    private const string Accept =
        "application/vnd.pypi.simple.v1+json, application/vnd.pypi.simple.v1+html;q=0.2, text/html;q=0.01";

    /// <summary>As long as PyPI lets its own pages be kept. An index may ask for less.</summary>
    private static readonly TimeSpan LongestLifetime = TimeSpan.FromMinutes(10);

    private static readonly string[] LoginWords = ["login", "signin", "sign_in", "sign-in", "auth", "sso", "saml"];

    private volatile bool _usedExpiredPage;

    public IndexAddress Address => session.Address;

    /// <inheritdoc cref="PackageIndex.IsExplicit"/>
    public bool IsExplicit => isExplicit;

    /// <summary>Says that expired pages stood in for the index; null when none has.</summary>
    public Unchecked? OutageNote
    {
        get
        {
            if (!_usedExpiredPage)
            {
                return null;
            }

            var reason = $"the index cannot be reached ({session.PageFailure}), so expired pages from the cache "
                + "stood in, which may lack the newest releases";
            return new(Address.ToString(), reason, Partly: true);
        }
    }

    private DateTime Now => session.Options.Clock.GetUtcNow().UtcDateTime;

    /// <exception cref="UnreadableException">This one page is malformed or past a limit.</exception>
    /// <exception cref="CannotRunException">The index fails, and the cache cannot stand in.</exception>
    public List<ReleaseCandidate> Candidates(string key) =>
        [.. Page(key).Entries.Select(entry => new IndexCandidate(key, entry, session))];

    private static Listing ListingOf(IndexResponse response)
    {
        var isJson = response.MediaType.EndsWith("json", StringComparison.OrdinalIgnoreCase);
        return isJson ? JsonListing.Parse(response.Body) : HtmlListing.Parse(response.Body);
    }

    /// <summary>Whether the redirects ended at a single sign-on service, whose form a script may build.</summary>
    private static bool IsLoginAddress(Uri address, string key)
    {
        var isProjectPage = address.AbsolutePath.TrimEnd('/').EndsWith($"/{key}", StringComparison.OrdinalIgnoreCase);
        var place = address.Host + address.AbsolutePath;
        return !isProjectPage && LoginWords.Any(word => place.Contains(word, StringComparison.OrdinalIgnoreCase));
    }

    private ProjectPage Page(string key)
    {
        var cacheKey = $"page/2 {Address.ReaderId} {key}";
        var cached = session.Cache.Read(cacheKey, ProjectPage.Read);
        if (session.Options.IsOffline)
        {
            return cached ?? throw session.NotCached($"the page of {key}");
        }

        if (cached is not null && cached.IsFreshAt(Now))
        {
            return cached;
        }

        try
        {
            var page = Fetch(key, cached);
            session.Cache.Write(cacheKey, page.Write);
            return page;
        }
        catch (CannotRunException error) when (error.IsTransient && cached is not null)
        {
            _usedExpiredPage = true;
            return cached;
        }
    }

    private ProjectPage Fetch(string key, ProjectPage? expired)
    {
        var address = new Uri(Address.Root, $"{key}/");
        var request = new IndexRequest(address, Limits.PageBytes) { Accept = Accept, ETag = expired?.ETag };
        var response = session.GetPage(request);
        if (response.Status == 406)
        {
            response = session.GetPage(request with { Accept = "*/*" });
        }

        if (response.Status == 304 && expired is not null)
        {
            return expired with { Fetched = Now };
        }

        var entries = Entries(response, key);
        if (entries.Count == 0 && LacksSimpleInAddress(key))
        {
            throw session.Refusal("serves the Simple API one folder further down", IndexRemedy.AddSimple);
        }

        var lifetime = response.Lifetime < LongestLifetime ? response.Lifetime.Value : LongestLifetime;
        return new(entries, response.Status == 200 ? response.ETag : "", Now, lifetime);
    }

    private List<PageEntry> Entries(IndexResponse response, string key) => response.Status switch
    {
        200 => Parse(response, key),
        404 or 410 => [],

        // An index on a storage bucket answers 403 for a name that it lacks, which is no refusal.
        403 when Serves(Address.Root) => [],
        401 or 403 when Address.Credentials is null =>
            throw session.Refusal($"wants credentials (status {response.Status})", IndexRemedy.Credentials),
        401 or 403 =>
            throw session.Refusal($"refuses the credentials (status {response.Status})", IndexRemedy.Credentials),
        _ => throw session.Refusal($"answers with status {response.Status}"),
    };

    private List<PageEntry> Parse(IndexResponse response, string key)
    {
        var listing = ListingOf(response);
        if (int.TryParse(listing.ApiVersion?.Split('.')[0], out var major) && major > 1)
        {
            throw session.Refusal($"speaks version {major} of the Simple API, and only version 1 is understood");
        }

        var entries = ProjectPage.Digest(listing, response.Address, key);
        var isLoginPage = listing.AsksToLogIn || IsLoginAddress(response.Address, key);
        if (entries.Count == 0 && isLoginPage && !LacksSimpleInAddress(key))
        {
            throw session.Refusal("answers with a login page", IndexRemedy.Credentials);
        }

        return entries;
    }

    /// <summary>Whether the user gave <c>https://host/pypi/</c> for <c>https://host/pypi/simple/</c>.</summary>
    private bool LacksSimpleInAddress(string key)
    {
        if (Address.Root.AbsolutePath.Contains("simple", StringComparison.OrdinalIgnoreCase))
        {
            return false;
        }

        var address = new Uri(Address.Root, $"simple/{key}/");
        var response = session.GetPage(new(address, Limits.PageBytes) { Accept = Accept });

        // A login page answers at any address, so only one that lists releases counts.
        return response.Status == 200 && ProjectPage.Digest(ListingOf(response), response.Address, key).Count > 0;
    }

    private bool Serves(Uri address) =>
        session.GetPage(new(address, 0) { Accept = Accept, SkipsBody = true }).Status == 200;
}
