using Floorwalker.Review.Webhooks;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Floorwalker.Functions.Triggers;

/// <summary>What the bot serves. Neither takes a function key: a delivery's signature is its credential.</summary>
internal sealed class HttpFunctions(WebhookReceiver receiver)
{
    [Function("Webhook")]
    public async Task<IResult> ReceiveAsync(
        [HttpTrigger(AuthorizationLevel.Anonymous, "post", Route = "webhook")] HttpRequest request,
        CancellationToken cancellation) =>
        Results.StatusCode((int)await receiver.ReceiveAsync(request.Body, request.Headers, cancellation));

    [Function("Health")]
    public static IResult Health(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "health")] HttpRequest request) =>
        Results.Text("""{"status":"ok"}""", "application/json");
}
