using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>Some files of a tree, and the settings that judge them.</summary>
public sealed record CheckRequest(ISourceTree Tree, IReadOnlyList<string> Paths, Settings Settings)
{
    /// <summary>Where floors come from, when not from the tree's own manifests, or when those are read.</summary>
    public ProjectFinder? Projects { get; init; }

    /// <summary>
    /// Where to seek settings that are nearer to a file than <see cref="Settings"/>, and so choose its rules. Unless
    /// set, none are sought.
    /// </summary>
    public ISourceTree? SettingsTree { get; init; }

    /// <summary>Where the <c>python</c> and <c>floors</c> settings are read, if not where the others were.</summary>
    internal ISourceTree? FloorSettingsTree { get; init; }

    /// <summary>
    /// Leaves paths out of the search for a name's callers, from any thread; see <see cref="SourceFiles.Skips"/>.
    /// </summary>
    public Func<string, bool, bool> Skips { get; init; } = (_, _) => false;

    /// <summary>As <see cref="ChangeCheck.UnchangedFolderVersion"/>.</summary>
    internal Func<string, string?> FolderVersion { get; init; } = _ => null;

    /// <summary>Keep a line's several findings of one rule apart, since a change may answer for only one.</summary>
    internal bool EveryUse { get; init; }

    /// <summary>Told how many files are done, from any thread.</summary>
    public Action<int>? Progress { get; init; }
}
