using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>What installing an archive or a folder would give.</summary>
/// <param name="Files">Rooted where imports start.</param>
/// <param name="IsWhole">Whether an installation gets no module that <paramref name="Files"/> lacks.</param>
internal sealed record ReleaseContents(ISourceTree Files, bool IsWhole, Func<CoreMetadata> Metadata)
{
    public static ReleaseContents OfWheel(ISourceTree wheel)
    {
        var top = wheel.List("");
        var libraries = top.Keys.Where(name => name.EndsWith(".data", StringComparison.Ordinal))
            .SelectMany(data => new[] { $"{data}/purelib", $"{data}/platlib" })
            .ToList();
        var files = libraries.Count == 0 ? wheel : new ImportRoot(wheel, ["", .. libraries], _ => true);

        // A wheel without modules has handed them to another distribution, or points to them with a .pth file.
        var isWhole = files.List("").Any(item => ImportNames.ModuleOf(item.Key, item.Value) is not null);
        var info = top.Keys.Where(name => name.EndsWith(".dist-info", StringComparison.Ordinal)).Min();
        return new(files, isWhole, () => CoreMetadata.Parse(info is null ? "" : Text(wheel, $"{info}/METADATA")));
    }

    /// <summary>A folder is an unpacked wheel, unless it is plainly an unpacked source archive.</summary>
    public static ReleaseContents OfFolder(ISourceTree folder, string key) =>
        SourceLayout.IsProject(folder, "")
        && !folder.List("").Keys.Any(name => name.EndsWith(".dist-info", StringComparison.Ordinal))
            ? SourceLayout.Read(folder, key)
            : OfWheel(folder);

    public static string Text(ISourceTree tree, string path) => Encoding.UTF8.GetString(tree.Read(path) ?? []);
}
