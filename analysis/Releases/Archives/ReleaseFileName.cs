using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>The kinds of file that a release may have, from the worst to read to the best.</summary>
internal enum ArchiveRank
{
    Python2Wheel,
    SourceArchive,
    OtherInterpreterWheel,
    PlatformWheel,
    LinuxWheel,
    LinuxX64Wheel,
    PureWheel,
}

/// <summary>What the name of a wheel, a source archive or a release's folder says.</summary>
/// <param name="Tags">A wheel's Python, ABI and platform tags; null for anything else.</param>
internal sealed record ReleaseFileName(string Key, ReleaseVersion Version, string[]? Tags = null)
{
    private const int LongestName = 255;

    private static readonly string[] SourceEndings = [".tar.gz", ".tgz", ".zip"];

    /// <summary>The Pythons that could install the file, going by its tags.</summary>
    public PythonVersions Pythons => Tags is null
        ? PythonVersions.All
        : PythonVersions.All.Where(python => Tags[0].Split('.').Any(tag => Suits(tag, python.Minor)));

    /// <summary>
    /// Which of a release's files to read. The order is fixed, so that every machine sees the same modules, and
    /// releases are compared on one platform.
    /// </summary>
    public ArchiveRank Preference => Tags switch
    {
        null => ArchiveRank.SourceArchive,
        [var python, ..] when !python.Split('.').Any(tag => tag is [_, _, '3', ..]) => ArchiveRank.Python2Wheel,
        [_, _, "any"] => ArchiveRank.PureWheel,
        [not (['c', 'p', ..] or ['p', 'y', ..]), ..] => ArchiveRank.OtherInterpreterWheel,
        [.., var platform] when !platform.Contains("linux", StringComparison.Ordinal) => ArchiveRank.PlatformWheel,
        [.., var platform] when platform.Contains("x86_64", StringComparison.Ordinal) => ArchiveRank.LinuxX64Wheel,
        _ => ArchiveRank.LinuxWheel,
    };

    /// <summary>
    /// Every reading of a file's name. Names and versions may both hold hyphens, so there can be several.
    /// </summary>
    public static IEnumerable<ReleaseFileName> OfFile(string name)
    {
        if (name.EndsWith(".whl", StringComparison.OrdinalIgnoreCase))
        {
            var parts = name[..^4].Split('-');
            return parts.Length < 5 ? [] : OfWheel(parts[..^3]).Select(read => read with { Tags = parts[^3..] });
        }

        var ending = Array.Find(SourceEndings, one => name.EndsWith(one, StringComparison.OrdinalIgnoreCase));
        return ending is null ? [] : OfFolder(name[..^ending.Length]);
    }

    public static IEnumerable<ReleaseFileName> OfFolder(string name)
    {
        for (var at = 1; at < name.Length && name.Length <= LongestName; at++)
        {
            if (name[at] == '-' && ReleaseVersion.TryParse(name[(at + 1)..], out var version))
            {
                yield return new(PackageName.Normalize(name[..at]), version);
            }
        }
    }

    /// <summary>A third part is a build number, unless the wheel was named by hand with hyphens in its name.</summary>
    private static IEnumerable<ReleaseFileName> OfWheel(string[] parts) =>
        parts.Length == 3 && ReleaseVersion.TryParse(parts[1], out var version)
            ? [new(PackageName.Normalize(parts[0]), version)]
            : OfFolder(string.Join('-', parts));

    private bool Suits(string tag, int minor) => tag switch
    {
        [_, _, '3'] => true,
        [_, _, '3', .. var digits] when int.TryParse(digits, out var built) =>
            minor == built || (minor > built && SuitsLaterPythons(tag)),
        [_, _, '2', ..] => false,
        _ => true,
    };

    /// <summary>As <c>py38</c> and <c>cp38-abi3</c> do, and <c>cp38-cp38</c> does not.</summary>
    private bool SuitsLaterPythons(string tag) => Tags![1] == "abi3" || tag.StartsWith("py", StringComparison.Ordinal);
}
