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
        var delivery = DeliveryIdIn(headers);
        var bytes = headers.ContentLength > LargestBody ? null : await ReadAsync(body, cancellation);
        if (bytes is null)
        {
            return Refuse(delivery, HttpStatusCode.RequestEntityTooLarge, "its body is larger than 25 MB");
        }

        if (!IsSigned(bytes, headers))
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

        if (job is null)
        {
            return HttpStatusCode.OK;
        }

        if (job.Owner.Length > 0 && !settings.ServesOwner(job.Owner))
        {
            LogNotServed(delivery, job.Owner);
            return HttpStatusCode.OK;
        }

        return await StoreAsync(job with { Delivery = delivery, Received = time.GetUtcNow() });
    }

    /// <summary>The header is not signed and goes into the log, so only its first printable characters count.</summary>
    private static string DeliveryIdIn(IHeaderDictionary headers)
    {
        const int Longest = 64;
        var printable = headers["X-GitHub-Delivery"].ToString().Where(letter => letter is > ' ' and <= '~');
        return string.Concat(printable.Take(Longest));
    }

    private static async Task<byte[]?> ReadAsync(Stream body, CancellationToken cancellation)
    {
        using var whole = new MemoryStream();
        var chunk = new byte[16 * 1024];
        while (whole.Length <= LargestBody)
        {
            var count = await body.ReadAsync(chunk, cancellation);
            if (count == 0)
            {
                return whole.ToArray();
            }

            whole.Write(chunk, 0, count);
        }

        return null;
    }

    /// <summary>A webhook whose content type is <c>form</c> wraps the JSON in one field.</summary>
    private static byte[] JsonOf(byte[] body) => body.AsSpan().StartsWith("payload="u8)
        ? WebUtility.UrlDecodeToBytes(body, "payload=".Length, body.Length - "payload=".Length)
        : body;

    private bool IsSigned(byte[] body, IHeaderDictionary headers)
    {
        var hash = HMACSHA256.HashData(Encoding.UTF8.GetBytes(settings.WebhookSecret), body);
        var expected = Encoding.UTF8.GetBytes($"sha256={Convert.ToHexStringLower(hash)}");
        var offered = Encoding.UTF8.GetBytes(headers["X-Hub-Signature-256"].ToString());
        return CryptographicOperations.FixedTimeEquals(expected, offered);
    }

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

    [LoggerMessage(LogLevel.Information, "Passed over delivery {Delivery}: GitHub__Owners does not list {Owner}")]
    private partial void LogNotServed(string delivery, string owner);

    [LoggerMessage(LogLevel.Warning, "Refused delivery {Delivery}: {Reason}")]
    private partial void LogRefused(string delivery, string reason);

    [LoggerMessage(LogLevel.Error, "Could not store delivery {Delivery}")]
    private partial void LogNotStored(Exception error, string? delivery);
}
