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
        var libraries = NamesEndingIn(".data", wheel)
            .SelectMany(data => new[] { $"{data}/purelib", $"{data}/platlib" })
            .ToList();
        var files = libraries.Count == 0 ? wheel : new ImportRoot(wheel, ["", .. libraries], _ => true);

        // A wheel without modules has handed them to another distribution, or points to them with a .pth file.
        var isWhole = ImportNames.ModulesIn(files, "").Any();
        return new(files, isWhole, () => MetadataOf(wheel));
    }

    /// <summary>A folder is an unpacked wheel, unless it is plainly an unpacked source archive.</summary>
    public static ReleaseContents OfFolder(ISourceTree folder, string key)
    {
        if (SourceLayout.IsProject(folder, "") && InfoFolder(folder) is null)
        {
            return SourceLayout.Read(folder, key);
        }

        return OfWheel(folder);
    }

    public static string Text(ISourceTree tree, string path) => Encoding.UTF8.GetString(tree.Read(path) ?? []);

    private static CoreMetadata MetadataOf(ISourceTree wheel)
    {
        var info = InfoFolder(wheel);
        return CoreMetadata.Parse(info is null ? "" : Text(wheel, $"{info}/METADATA"));
    }

    private static string? InfoFolder(ISourceTree wheel) => NamesEndingIn(".dist-info", wheel).Min();

    private static IEnumerable<string> NamesEndingIn(string suffix, ISourceTree wheel) =>
        wheel.List("").Keys.Where(name => name.EndsWith(suffix, StringComparison.Ordinal));
}
