using System.IO.Compression;
using System.Net.Http.Headers;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>Takes in one response, within the request's limit and the check's budget.</summary>
internal sealed class IndexResponseReader(IndexRequest request, DownloadBudget budget, SilenceTimer silence)
{
    private const int BufferBytes = 64 * 1024;

    public static UnreadableException TooLarge(long most) => new($"its download is larger than {most >> 20} MB");

    public async Task<IndexResponse> ReadAsync(HttpResponseMessage response, Uri address)
    {
        var status = (int)response.StatusCode;
        if (status == 407)
        {
            throw ConnectionFailure.ProxyWantsCredentials();
        }

        if (IsTransient(status))
        {
            var after = response.Headers.RetryAfter;
            throw new RequestFailedException($"it answers with status {status}")
            {
                RetryAfter = after?.Delta ?? after?.Date - DateTimeOffset.UtcNow,
            };
        }

        var content = response.Content;
        var body = Stream.Null;
        if (status is 200 or 206 && !request.SkipsBody)
        {
            var isWholeFile = status == 200 && request.Accept is null;
            body = await BodyAsync(content, toDisk: isWholeFile).ConfigureAwait(false);
        }

        return new(status, address, body)
        {
            MediaType = content.Headers.ContentType?.MediaType ?? "",
            ETag = response.Headers.ETag?.ToString() ?? "",
            Lifetime = LifetimeOf(response.Headers.CacheControl),
            Part = status == 206 ? PartOf(content.Headers.ContentRange) : null,
        };
    }

    private static TimeSpan? LifetimeOf(CacheControlHeaderValue? control) =>
        control is { NoCache: true } or { NoStore: true } ? TimeSpan.Zero : control?.MaxAge;

    private static (long First, long Total)? PartOf(ContentRangeHeaderValue? range) =>
        range is { From: { } first, Length: { } total } ? (first, total) : null;

    private bool IsTransient(int status)
    {
        var refusesRange = status == 501 && request.Range is not null;
        return status is 408 or 429 or >= 500 && !refusesRange;
    }

    private async Task<Stream> BodyAsync(HttpContent content, bool toDisk)
    {
        var promised = content.Headers.ContentLength ?? 0;
        RefusePast(promised, toDisk);
        budget.Expect(promised);
        var raw = await content.ReadAsStreamAsync(silence.Token).ConfigureAwait(false);

        // Servers also label a .tar.gz as gzip-encoded, and its hash is that of the bytes as they come.
        var isCompressedPage = request.Accept is not null && content.Headers.ContentEncoding.Contains("gzip");
        using var source = isCompressedPage ? new GZipStream(raw, CompressionMode.Decompress) : raw;
        Stream body = toDisk ? budget.NewScratchFile() : new MemoryStream((int)promised);
        try
        {
            await CopyAsync(source, body, toDisk).ConfigureAwait(false);
            body.Position = 0;
            return body;
        }
        catch
        {
            await body.DisposeAsync().ConfigureAwait(false);
            throw;
        }
    }

    private async Task CopyAsync(Stream source, Stream body, bool toDisk)
    {
        var buffer = new byte[BufferBytes];
        while (true)
        {
            var count = await source.ReadAsync(buffer, silence.Token).ConfigureAwait(false);
            if (count == 0)
            {
                return;
            }

            RefusePast(body.Position + count, toDisk);
            budget.Spend(count);
            body.Write(buffer, 0, count);
            silence.Restart();
        }
    }

    private void RefusePast(long bytes, bool toDisk)
    {
        var most = toDisk ? request.MostBytes : Math.Min(request.MostBytes, Limits.PageBytes);
        if (bytes > most)
        {
            throw TooLarge(most);
        }
    }
}
