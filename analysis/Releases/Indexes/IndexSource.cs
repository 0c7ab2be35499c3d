using System.Security.Cryptography;
using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>The releases that an index lists, by the Simple API.</summary>
internal sealed class IndexSource(IndexSession session)
{
    private const string Accept =
        "application/vnd.pypi.simple.v1+json, application/vnd.pypi.simple.v1+html;q=0.2, text/html;q=0.01";

    /// <summary>As long as PyPI lets its own pages be kept. An index may ask for less.</summary>
    private static readonly TimeSpan LongestLifetime = TimeSpan.FromMinutes(10);

    public IndexAddress Address => session.Address;

    /// <exception cref="UnreadableException">This one page is malformed or past a limit.</exception>
    /// <exception cref="CannotRunException">The index cannot be reached, or refuses the credentials.</exception>
    public IEnumerable<ReleaseCandidate> Offers(string key)
    {
        var address = new Uri(Address.Root, $"{key}/");
        var cacheKey = $"page/1 {address} {Reader()}";
        var page = session.Cache.Read(cacheKey, ProjectPage.Read);
        if (page is not { IsFresh: true })
        {
            page = Fetch(address, key, page);
            session.Cache.Write(cacheKey, page.Write);
        }

        return page.Entries.Select(entry => new IndexCandidate(key, entry, session));
    }

    /// <summary>What one user of an index may see, another may not.</summary>
    private string Reader() => Address.Credentials is { } credentials
        ? Convert.ToHexStringLower(SHA256.HashData(Encoding.ASCII.GetBytes(credentials)), 0, 8)
        : "";

    private ProjectPage Fetch(Uri address, string key, ProjectPage? stale)
    {
        var request = new IndexRequest(address, Limits.PageBytes) { Accept = Accept, ETag = stale?.ETag };
        var reply = session.GetPage(request);
        reply = reply.Status == 406 ? session.GetPage(request with { Accept = "*/*" }) : reply;
        var lifetime = reply.Lifetime < LongestLifetime ? reply.Lifetime.Value : LongestLifetime;
        return reply.Status switch
        {
            200 => new(Entries(reply, key), reply.ETag, DateTime.UtcNow, lifetime),
            304 when stale is not null => stale with { Fetched = DateTime.UtcNow },
            404 or 410 => new([], "", DateTime.UtcNow, lifetime),
            403 when ServesItsRoot() => new([], "", DateTime.UtcNow, lifetime),
            401 or 403 => throw session.Outage(Address.Credentials is null
                ? $"wants credentials (status {reply.Status})"
                : $"refuses the credentials (status {reply.Status})"),
            _ => throw session.Outage($"answers with status {reply.Status}"),
        };
    }

    /// <summary>An index on a storage bucket answers 403 for a name that it lacks, which is no refusal.</summary>
    private bool ServesItsRoot() =>
        session.GetPage(new(Address.Root, 0) { Accept = Accept, SkipsBody = true }).Status == 200;

    private List<PageEntry> Entries(IndexResponse reply, string key)
    {
        var listing = reply.MediaType.EndsWith("json", StringComparison.OrdinalIgnoreCase)
            ? JsonListing.Parse(reply.Body)
            : HtmlListing.Parse(reply.Body);
        return int.TryParse(listing.ApiVersion?.Split('.')[0], out var major) && major > 1
            ? throw session.Outage($"speaks version {major} of the Simple API, and only version 1 is understood")
            : ProjectPage.Digest(listing, reply.Address, key);
    }
}
