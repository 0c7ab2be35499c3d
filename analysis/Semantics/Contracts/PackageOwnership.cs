using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Whose code a file is: its top-level package, that package's friends, and the project's tests.</summary>
internal sealed class PackageOwnership(CheckedFile file, IReadOnlyList<IReadOnlyList<string>> friends)
{
    private string Own => field ??= file.In(file.Environments.Newest).Module.TopLevel;

    /// <summary>Whether a module stands in the file's own top-level package, or in a friend of it.</summary>
    public bool Includes(Module module) => module.TopLevel == Own && !module.Source.IsPython || IsFriend(module);

    public bool IsFriend(Module module) => friends.Any(group => group.Contains(Own) && group.Contains(module.TopLevel));

    public bool Tests(Module module) => module.Source.IsProject && file.Environments.Project.IsTest(file.Path);
}
