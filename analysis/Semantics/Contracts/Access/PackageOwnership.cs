using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Tells whose private names a file may use: its own package's, its friends', and its siblings'.
/// </summary>
internal sealed class PackageOwnership(CheckedFile file, IReadOnlyList<IReadOnlyList<string>> friends)
{
    private string OwnPackage => field ??= file.In(file.Environments.Newest).Module.TopLevel;

    private HashSet<string> OwnOwners => field ??= RepositoryOwners.Of(file.Environments.Project.Urls);

    /// <summary>Whether a module stands in the file's own top-level package, or in a friend of it.</summary>
    public bool Includes(Module module)
    {
        var isOwn = module.TopLevel == OwnPackage && !module.Source.IsPython;
        return isOwn || IsFriend(module);
    }

    public bool IsFriend(Module module) =>
        friends.Any(group => group.Contains(OwnPackage) && group.Contains(module.TopLevel));

    /// <summary>Whether the module is the project's own, and the file a test, a doc, an example or a script.</summary>
    public bool IsOwnInUnshippedCode(Module module) =>
        module.Source.IsProject && !file.Environments.Project.IsShipped(file.Path);

    /// <summary>Whether a module is of a library with the same owner, who can keep the two in step.</summary>
    public bool IsSibling(Module module) =>
        OwnOwners.Count > 0
        && module.Source.Release is { } release
        && RepositoryOwners.Of(release.ProjectUrls).Overlaps(OwnOwners);
}
