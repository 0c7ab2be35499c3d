namespace Floorwalker.Review.Webhooks;

/// <summary>Asks GitHub to send again what failed while the bot was down, which it never does by itself.</summary>
public sealed class RedeliverySweep(TimeProvider time)
{
    /// <returns>False when GitHub failed, so that the sweep is worth repeating soon.</returns>
    public Task<bool> RunAsync(CancellationToken cancellation) => throw new NotImplementedException($"{time}");
}
