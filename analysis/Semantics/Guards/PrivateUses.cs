using System.Text;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The uses of a private function, class or module. They are all near it, so when each of them is guarded, it is too.
/// </summary>
internal static class PrivateUses
{
    /// <summary>The places in its own file that name a private or local definition, from outside it.</summary>
    public static List<Site> OfDefinition(CheckedFile file, Scope scope)
    {
        var isLocal = scope.Outer?.Function is not null && scope.Function?.Decorators.IsEmpty == true;
        return scope.Name is not { } name || !(isLocal || Spelling.IsPrivate(name))
            ? []
            : [.. file.Mentions[name].Select(use => use.Site).Where(site => !site.Scope.Outwards().Contains(scope))];
    }

    /// <summary>The places in its own folder that import a private module.</summary>
    public static List<(CheckedFile File, Site Site)> OfModule(CheckedFile file)
    {
        var module = file.In(file.Universe.Floor).Module;
        var (tree, stem) = (module.Shelf.Files!, module.Files!.Stem);
        var (folder, name) = (TreePath.Parent(stem), TreePath.Name(stem));
        return !Spelling.IsPrivate(name) ? [] :
        [
            .. tree.List(folder).Keys.Select(entry => TreePath.Join(folder, entry))
                .Where(path => path.EndsWith(".py", StringComparison.Ordinal) && path != file.Path)
                .Select(path => Naming(name, path, file)).OfType<CheckedFile>()
                .SelectMany(neighbour => neighbour.Uses.Where(use => Imports(use, neighbour, name, module)).Select(use => (neighbour, use.Site))),
        ];
    }

    private static CheckedFile? Naming(string name, string path, CheckedFile file)
    {
        var tree = file.Universe.Shelf.Files!;
        try
        {
            return tree.Read(path)?.AsSpan().IndexOf(Encoding.UTF8.GetBytes(name)) >= 0 && SummaryStore.Bind(tree, path) is { } bound
                ? new CheckedFile(path, bound, file.Universe)
                : null;
        }
        catch (UnreadableException)
        {
            // A neighbour that cannot be read cannot be imported either.
            return null;
        }
    }

    private static bool Imports(Use use, CheckedFile file, string name, Module module)
    {
        var term = use switch
        {
            ModuleUse import => import.Module,
            MemberUse { Access: Access.Import } import => (Term)import.Member,
            _ => null,
        };
        return term is not null && Spelling.Last(term) == name && file.In(module.World).Evaluate(term) == module;
    }
}
