using Floorwalker.Review.Webhooks;
using Microsoft.Azure.Functions.Worker;

namespace Floorwalker.Functions.Triggers;

/// <summary>The host runs a timer on one instance at a time. A sweep that fails is made up for by the next.</summary>
internal sealed class TimerFunctions(RedeliverySweep sweep)
{
    [Function("Redeliver")]
    public Task RedeliverAsync([TimerTrigger("0 */5 * * * *")] TimerInfo timer, CancellationToken cancellation) =>
        sweep.RunAsync(cancellation);
}
