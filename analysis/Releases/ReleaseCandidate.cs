using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>A release as one source has it: a folder, or an index.</summary>
internal abstract class ReleaseCandidate(ReleaseVersion version)
{
    public ReleaseVersion Version => version;

    /// <summary>Equal only for equal bytes; null for a folder, which may change at any time.</summary>
    public abstract string? Id { get; }

    public virtual bool IsYanked => false;

    /// <summary>The Pythons for which there is a file to install.</summary>
    public virtual PythonVersions Pythons => PythonVersions.All;

    /// <summary>Null when only the release's own metadata can tell.</summary>
    public virtual string? RequiresPython => null;

    /// <inheritdoc cref="Release.Uploaded"/>
    public virtual DateTimeOffset? Uploaded => null;

    /// <summary>The metadata, where it can be had without the archive.</summary>
    public virtual CoreMetadata? LoneMetadata() => null;

    /// <param name="glance">Only the list of files and the metadata are wanted, so download little.</param>
    public abstract ReleaseContents Open(bool glance);

    protected static ReleaseContents ContentsOf(ZipTree archive, string fileName, string key)
    {
        var isWheel = fileName.EndsWith(".whl", StringComparison.OrdinalIgnoreCase);
        return isWheel ? ReleaseContents.OfWheel(archive) : SourceLayout.Read(archive, key);
    }
}
