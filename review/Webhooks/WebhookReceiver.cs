using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Floorwalker.Review.Hosting;
using Floorwalker.Review.Jobs;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace Floorwalker.Review.Webhooks;

/// <summary>Verifies a delivery and stores its job. It never calls GitHub, which may hang.</summary>
public sealed partial class WebhookReceiver(
    BotSettings settings, IJobQueue queue, TimeProvider time, ILogger<WebhookReceiver> logger)
{
    /// <summary>GitHub sends no larger payload.</summary>
    public const int LargestBody = 25 * 1024 * 1024;

    /// <returns>202 once stored; 200 when there is nothing to do; 400, 401, 413; 503 when storage fails.</returns>
    public async Task<HttpStatusCode> ReceiveAsync(
        Stream body, IHeaderDictionary headers, CancellationToken cancellation)
    {
        var delivery = string.Concat($"{headers["X-GitHub-Delivery"]}".Where(c => c is > ' ' and <= '~').Take(64));
        if (headers.ContentLength > LargestBody || await ReadAsync(body, cancellation) is not { } bytes)
        {
            return Refuse(delivery, HttpStatusCode.RequestEntityTooLarge, "its body is larger than 25 MB");
        }

        var signature = "sha256=" + Convert.ToHexStringLower(
            HMACSHA256.HashData(Encoding.UTF8.GetBytes(settings.WebhookSecret), bytes));
        var offered = Encoding.UTF8.GetBytes($"{headers["X-Hub-Signature-256"]}");
        if (!CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(signature), offered))
        {
            return Refuse(delivery, HttpStatusCode.Unauthorized, "its signature does not match GitHub__WebhookSecret");
        }

        Job? job;
        try
        {
            var id = Digest.Of(32, delivery, Convert.ToHexString(SHA256.HashData(bytes)));
            job = EventReader.Read($"{headers["X-GitHub-Event"]}", JsonOf(bytes), id);
        }
        catch (JsonException error)
        {
            return Refuse(delivery, HttpStatusCode.BadRequest, error.Message);
        }

        return job is null
            ? HttpStatusCode.OK
            : await StoreAsync(job with { Delivery = delivery, Received = time.GetUtcNow() });
    }

    private static async Task<byte[]?> ReadAsync(Stream body, CancellationToken cancellation)
    {
        using var whole = new MemoryStream();
        var chunk = new byte[16 * 1024];
        while (whole.Length <= LargestBody && await body.ReadAsync(chunk, cancellation) is > 0 and var count)
        {
            whole.Write(chunk, 0, count);
        }

        return whole.Length <= LargestBody ? whole.ToArray() : null;
    }

    /// <summary>A webhook whose content type is <c>form</c> wraps the JSON in one field.</summary>
    private static byte[] JsonOf(byte[] body) => body.AsSpan().StartsWith("payload="u8)
        ? WebUtility.UrlDecodeToBytes(body, "payload=".Length, body.Length - "payload=".Length)
        : body;

    private async Task<HttpStatusCode> StoreAsync(Job job)
    {
        try
        {
            // A sender that hangs up still wants the job done.
            await queue.EnqueueAsync(job, CancellationToken.None);
        }
        catch (Exception error)
        {
            LogNotStored(error, job.Delivery);
            return HttpStatusCode.ServiceUnavailable;
        }

        LogStored(job.Delivery, job.Kind, job.Repository, job.Number);
        return HttpStatusCode.Accepted;
    }

    private HttpStatusCode Refuse(string delivery, HttpStatusCode status, string reason)
    {
        LogRefused(delivery, reason);
        return status;
    }

    [LoggerMessage(LogLevel.Information, "Stored delivery {Delivery}: {Kind} for {Repository}#{Number}")]
    private partial void LogStored(string? delivery, JobKind kind, string repository, int number);

    [LoggerMessage(LogLevel.Warning, "Refused delivery {Delivery}: {Reason}")]
    private partial void LogRefused(string delivery, string reason);

    [LoggerMessage(LogLevel.Error, "Could not store delivery {Delivery}")]
    private partial void LogNotStored(Exception error, string? delivery);
}
