using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Whose code a file is: its top-level package, that package's friends, and the project's tests.</summary>
internal sealed class Packages(CheckedFile file, IReadOnlyList<IReadOnlyList<string>> friends)
{
    private string Own => field ??= file.In(file.Universe.Newest).Module.TopLevel;

    /// <summary>Whether a module stands in the file's own top-level package, or in a friend of it.</summary>
    public bool Includes(Module module) => module.TopLevel == Own && !module.Shelf.IsPython || IsFriend(module);

    public bool IsFriend(Module module) => friends.Any(group => group.Contains(Own) && group.Contains(module.TopLevel));

    public bool Tests(Module module) => module.Shelf.IsProject && file.Universe.Project.IsTest(file.Path);
}
