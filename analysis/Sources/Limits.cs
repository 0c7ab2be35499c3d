namespace Floorwalker.Analysis.Sources;

/// <summary>The bounds on input. docs/limits.md explains each.</summary>
public static class Limits
{
    public const int FileBytes = 16 * 1024 * 1024;

    /// <summary>The symbolic links followed on one path, as in Linux.</summary>
    public const int Links = 40;

    /// <summary>CPython itself refuses more than 200 open brackets or 100 indents.</summary>
    public const int Nesting = 250;

    /// <summary>The height of a syntax tree, which long chains such as <c>a + b + c</c> add to.</summary>
    public const int TreeHeight = 5_000;

    /// <summary>The stack of a thread that walks trees, which holds <see cref="TreeHeight"/> many times over.</summary>
    public const int StackBytes = 256 * 1024 * 1024;

    /// <summary>Files and folders. The largest wheels on PyPI have tens of thousands.</summary>
    public const int ArchiveEntries = 200_000;

    /// <summary>An archive's list of entries, which is read before they can be counted.</summary>
    public const int ArchiveListBytes = 24 * 1024 * 1024;

    /// <summary>What is expanded from one archive. Entries that are never read do not count.</summary>
    public const long ExpandedBytes = 512L * 1024 * 1024;

    /// <summary>A tarball must be expanded from end to end to be listed, though only its Python is kept.</summary>
    public const long TarballBytes = 4L * 1024 * 1024 * 1024;

    /// <summary>An archive that is downloaded whole. One that is read by ranges may have any size.</summary>
    public const long ArchiveBytes = 512L * 1024 * 1024;

    /// <summary>The same, when only its requirements or import names are wanted and no import suggests it.</summary>
    public const long GlanceBytes = 32L * 1024 * 1024;

    /// <summary>One project's page in an index.</summary>
    public const int PageBytes = 64 * 1024 * 1024;

    /// <summary>The distributions that one check looks up, direct or not.</summary>
    public const int Dependencies = 2_000;

    public const long DownloadBytes = 2L * 1024 * 1024 * 1024;

    public const int ReviewSeconds = 480;

    /// <summary>How long an index may send nothing, on each of a request's <see cref="Attempts"/>.</summary>
    public const int SilenceSeconds = 10;

    public const int Attempts = 4;

    /// <summary>The dependencies that are asked about at once.</summary>
    public const int Connections = 16;

    public const long CacheBytes = 1024L * 1024 * 1024;
}
