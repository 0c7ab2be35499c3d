using Floorwalker.Review.Hosting;
using Floorwalker.Review.Webhooks;
using Microsoft.AspNetCore.Http;
using Microsoft.Azure.Functions.Worker;

namespace Floorwalker.Functions.Triggers;

/// <summary>What the bot serves. None takes a function key: a delivery's signature is its credential.</summary>
internal sealed class HttpFunctions(WebhookReceiver receiver, Readiness readiness)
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

    [Function("Ready")]
    public async Task<IResult> ReadyAsync(
        [HttpTrigger(AuthorizationLevel.Anonymous, "get", Route = "ready")] HttpRequest request)
    {
        var (status, json) = await readiness.AnswerAsync();
        return Results.Text(json, "application/json", statusCode: status);
    }
}
