using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// Tells whose private names a file may use: its own package's, its friends', and those that it tests.
/// </summary>
internal sealed class PackageOwnership(CheckedFile file, IReadOnlyList<IReadOnlyList<string>> friends)
{
    private string OwnPackage => field ??= file.In(file.Environments.Newest).Module.TopLevel;

    /// <summary>Whether a module stands in the file's own top-level package, or in a friend of it.</summary>
    public bool Includes(Module module)
    {
        var isOwn = module.TopLevel == OwnPackage && !module.Source.IsPython;
        return isOwn || IsFriend(module);
    }

    public bool IsFriend(Module module) =>
        friends.Any(group => group.Contains(OwnPackage) && group.Contains(module.TopLevel));

    /// <summary>Whether the file is a test, and the module is the project's own.</summary>
    public bool IsUnderTest(Module module) => module.Source.IsProject && file.Environments.Project.IsTest(file.Path);
}
