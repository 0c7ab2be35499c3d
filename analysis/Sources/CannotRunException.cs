namespace Floorwalker.Analysis.Sources;

/// <summary>The whole check cannot go on: a bad setting or ref, or an index that cannot be reached.</summary>
/// <param name="message">One line that names the cause and holds no secret.</param>
public sealed class CannotRunException(string message, Exception? cause = null) : Exception(message, cause)
{
    /// <summary>
    /// Whether the cause may pass by itself, as a 5xx or a time-out does, so that the same check is worth running
    /// again later.
    /// </summary>
    public bool IsTransient { get; init; }

    /// <summary>Whether an index wants credentials or refuses those given, as when a token has expired.</summary>
    public bool NeedsCredentials { get; init; }
}
