using System.Globalization;

namespace Floorwalker.Analysis.Sources;

/// <summary>
/// The limit that <c>ulimit -v</c> sets, as shared clusters do. A thread's whole stack counts against it, used or not.
/// </summary>
internal static class AddressSpace
{
    private const string LimitsFile = "/proc/self/limits";
    private const string Label = "Max address space";

    /// <summary>The runtime sets half of the limit aside for its heap, and more for its code.</summary>
    private const long BytesForEachThread = 2L * 1024 * 1024 * 1024;

    /// <summary>Still holds a tree of <see cref="Limits.TreeHeight"/>.</summary>
    private const int SmallStackBytes = 64 * 1024 * 1024;

    /// <summary>Null when there is none.</summary>
    public static long? Limit { get; } = ReadLimit();

    public static int StackBytes => Limit is null ? Limits.StackBytes : SmallStackBytes;

    /// <summary>How many threads one piece of work may start.</summary>
    public static int MostThreads =>
        Limit is { } bytes ? (int)Math.Clamp(bytes / BytesForEachThread, 1, Limits.Connections) : int.MaxValue;

    private static long? ReadLimit()
    {
        if (!OperatingSystem.IsLinux() || !File.Exists(LimitsFile))
        {
            return null;
        }

        var line = File.ReadLines(LimitsFile).FirstOrDefault(one => one.StartsWith(Label, StringComparison.Ordinal));
        var softLimit = line?[Label.Length..].TrimStart().Split(' ')[0];
        return long.TryParse(softLimit, CultureInfo.InvariantCulture, out var bytes) ? bytes : null;
    }
}
