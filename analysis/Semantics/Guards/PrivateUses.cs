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

    /// <summary>The places in its own folder that import a private module, or a private package around it.</summary>
    public static List<(CheckedFile File, Site Site)> OfModule(CheckedFile file)
    {
        for (var module = file.In(file.Universe.Floor).Module; module is not null; module = module.Parent)
        {
            if (Spelling.IsPrivate(TreePath.Name(module.Files!.Stem)) && Of(module, file) is [_, ..] importers)
            {
                // What a package's own modules import cannot be told from outside, so all count as loaded with it.
                return importers;
            }
        }

        return [];
    }

    private static List<(CheckedFile File, Site Site)> Of(Module module, CheckedFile file)
    {
        var (folder, name) = (TreePath.Parent(module.Files!.Stem), TreePath.Name(module.Files.Stem));
        return
        [
            .. module.Shelf.Files!.List(folder).Keys.Select(entry => TreePath.Join(folder, entry))
                .Where(path => path.EndsWith(".py", StringComparison.Ordinal) && path != file.Path)
                .Select(path => Naming(name, path, file)).OfType<CheckedFile>()
                .SelectMany(neighbour => neighbour.Uses.Where(use => Imports(use, neighbour, name, module))
                    .Select(use => (neighbour, use.Site))),
        ];
    }

    /// <summary>Another file of the project, when it spells a name.</summary>
    public static CheckedFile? Naming(string name, string path, CheckedFile file)
    {
        var tree = file.Universe.Shelf.Files!;
        try
        {
            var spellsName = tree.Read(path)?.AsSpan().IndexOf(Encoding.UTF8.GetBytes(name)) >= 0;
            return spellsName && SummaryStore.Bind(tree, path) is { } bound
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
        if (use is CallUse { Call: var call } && Spelling.IsImport(call))
        {
            var computed = Patterns.Of(call.Argument(0) ?? Term.Unknown, file.In(module.World));
            return computed.Spells("." + name) || computed.Spells(module.Name);
        }

        var term = use switch
        {
            ModuleUse import => import.Module,
            MemberUse { Access: Access.Import } import => (Term)import.Member,
            _ => null,
        };
        return term is not null && Spelling.Last(term) == name && file.In(module.World).Evaluate(term) == module;
    }
}
