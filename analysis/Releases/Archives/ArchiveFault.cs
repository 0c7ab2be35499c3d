using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>The reasons for which an archive cannot be read.</summary>
internal static class ArchiveFault
{
    public const string Damage = "its archive is damaged";

    public static string TooManyEntries => $"its archive has more than {Limits.ArchiveEntries:N0} entries";

    public static string ExpandsTooFar => $"its archive expands to more than {Limits.ExpandedBytes >> 20} MB";

    /// <summary>The framework's readers answer a malformed archive with any of these.</summary>
    public static bool IsDamage(Exception error) => error is InvalidDataException or IOException or FormatException
        or ArgumentException or OverflowException or NotSupportedException or InvalidOperationException;

    public static UnreadableException Damaged(Exception? cause = null) => new(Damage, cause);
}
