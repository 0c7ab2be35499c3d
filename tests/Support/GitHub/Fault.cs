namespace Floorwalker.Testing.GitHub;

/// <summary>How the stand-in is to misbehave for one request.</summary>
/// <param name="Status">The answer in place of the true one; null for the true one.</param>
public sealed record Fault(int? Status = null, string Message = "Server Error")
{
    /// <summary>The request takes effect, and only its answer is lost.</summary>
    public static Fault LostAnswer { get; } = new(502) { TakesEffect = true };

    public bool TakesEffect { get; init; }

    /// <summary>Runs first: to hang, or to change the world under the bot's feet.</summary>
    public Func<Task>? First { get; init; }

    public Dictionary<string, string> Headers { get; init; } = [];
}
