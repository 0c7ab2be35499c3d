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

    /// <summary>For a system that refuses memory or a thread. It names the limit, where there is one.</summary>
    public static CannotRunException OutOfMemory(Exception cause)
    {
        if (AddressSpace.Limit is not { } bytes)
        {
            return new("The system has no more memory or threads to give.", cause);
        }

        var limit = $"`ulimit -v` allows {bytes >> 20} MB of address space, which is too little";
        return new($"{limit}. Raise it to 4 GB or more; only a small part of that is ever filled.", cause);
    }
}
