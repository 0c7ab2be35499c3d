namespace Floorwalker.Analysis.References;

/// <summary>The folders in which a project's own Python files stand.</summary>
/// <param name="List">The Python files and the folders directly in a folder, by their paths.</param>
/// <param name="VersionOf">
/// A text that changes whenever anything that is listed in a folder or below it does; null when that is not known.
/// </param>
internal sealed record ProjectFolders(
    string Root, Func<string, IEnumerable<(string Path, bool IsFolder)>> List, Func<string, string?> VersionOf)
{
    public static ProjectFolders None { get; } = new("", _ => [], _ => null);
}
