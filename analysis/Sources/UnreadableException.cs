namespace Floorwalker.Analysis.Sources;

/// <summary>One file or release cannot be read. It is named as unchecked, and the rest goes on.</summary>
/// <param name="reason">A clause without a full stop, such as "it is larger than 16 MB".</param>
public sealed class UnreadableException(string reason, Exception? cause = null) : Exception(reason, cause)
{
    /// <summary>
    /// Whether the cause lies in this run (its time, its budget, a spoilt download) and not in what was to be read.
    /// Such a failure never lets a later release stand in for a floor.
    /// </summary>
    internal bool IsIncidental { get; init; }

    /// <summary>Why one file must be given up; null for an error that is no fault of the file.</summary>
    public static string? ReasonOf(Exception error) => error switch
    {
        UnreadableException => error.Message,
        InsufficientExecutionStackException => "it is nested too deeply",

        // What was built of this file is free again for the next.
        OutOfMemoryException => "it is too large to check in the memory available",
        _ => null,
    };

    public static UnreadableException TooLarge() => new($"it is larger than {Limits.FileBytes / 1024 / 1024} MB");

    public static UnreadableException LinkLeavesTree() => new("it is a symbolic link that does not stay in the tree");
}
