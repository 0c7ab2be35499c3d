using System.IO.Compression;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>Takes in one response, within the request's limit and the check's budget.</summary>
/// <param name="silence">Put off by <paramref name="patience"/> whenever bytes arrive.</param>
internal sealed class IndexResponseReader(IndexRequest request, DownloadBudget budget, CancellationTokenSource silence, TimeSpan patience)
{
    public static UnreadableException TooLarge(long most) => new($"its download is larger than {most >> 20} MB");

    public async Task<IndexResponse> ReadAsync(HttpResponseMessage response, Uri address)
    {
        var status = (int)response.StatusCode;

        // 501 is how some servers refuse a range, and will not pass.
        if (status is 408 or 429 or (>= 500 and not 501))
        {
            var after = response.Headers.RetryAfter;
            throw new RequestFailedException($"it answers with status {status}")
            {
                RetryAfter = after?.Delta ?? after?.Date - DateTimeOffset.UtcNow,
            };
        }

        var content = response.Content;
        var body = status is 200 or 206 && !request.SkipsBody
            ? await BodyAsync(content, toDisk: status == 200 && request.Accept is null).ConfigureAwait(false)
            : Stream.Null;
        var control = response.Headers.CacheControl;
        return new(status, address, body)
        {
            MediaType = content.Headers.ContentType?.MediaType ?? "",
            ETag = response.Headers.ETag?.ToString() ?? "",
            Lifetime = control is { NoCache: true } or { NoStore: true } ? TimeSpan.Zero : control?.MaxAge,
            Part = status == 206 && content.Headers.ContentRange is { From: { } first, Length: { } total }
                ? (first, total)
                : null,
        };
    }

    private async Task<Stream> BodyAsync(HttpContent content, bool toDisk)
    {
        var promised = content.Headers.ContentLength ?? 0;
        RefusePast(promised, toDisk);
        budget.Expect(promised);
        var raw = await content.ReadAsStreamAsync(silence.Token).ConfigureAwait(false);

        // Servers also label a .tar.gz as gzip-encoded, and its hash is that of the bytes as they come.
        using var source = request.Accept is not null && content.Headers.ContentEncoding.Contains("gzip")
            ? new GZipStream(raw, CompressionMode.Decompress)
            : raw;
        Stream body = toDisk ? budget.NewScratchFile() : new MemoryStream((int)promised);
        try
        {
            var buffer = new byte[64 * 1024];
            while (await source.ReadAsync(buffer, silence.Token).ConfigureAwait(false) is > 0 and var count)
            {
                RefusePast(body.Position + count, toDisk);
                budget.Spend(count);
                body.Write(buffer, 0, count);
                silence.CancelAfter(patience);
            }

            body.Position = 0;
            return body;
        }
        catch
        {
            await body.DisposeAsync().ConfigureAwait(false);
            throw;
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
