using System.Text;
using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>
/// The uses of a private function, class or module. They are all near it, so when each of them is guarded, it is too.
/// </summary>
internal static class PrivateUses
{
    /// <summary>The places in its own file that name a private or local definition, from outside it.</summary>
    public static List<FlowContext> OfDefinition(CheckedFile file, Scope scope)
    {
        var isLocal = scope.Outer?.Function is not null && scope.Function?.Decorators.IsEmpty == true;
        return scope.Name is not { } name || !(isLocal || SyntacticNames.IsPrivate(name))
            ? []
            : [.. file.Mentions[name].Select(use => use.FlowContext).Where(site => !site.Scope.Outwards().Contains(scope))];
    }

    /// <summary>The places in its own folder that import a private module, or a private package around it.</summary>
    public static List<(CheckedFile File, FlowContext FlowContext)> OfModule(CheckedFile file)
    {
        for (var module = file.In(file.Environments.Floor).Module; module is not null; module = module.Parent)
        {
            if (SyntacticNames.IsPrivate(TreePath.Name(module.Files!.Stem)) && Of(module, file) is [_, ..] importers)
            {
                // What a package's own modules import cannot be told from outside, so all count as loaded with it.
                return importers;
            }
        }

        return [];
    }

    private static List<(CheckedFile File, FlowContext FlowContext)> Of(Module module, CheckedFile file)
    {
        var (folder, name) = (TreePath.Parent(module.Files!.Stem), TreePath.Name(module.Files.Stem));
        return
        [
            .. module.Source.Files!.List(folder).Keys.Select(entry => TreePath.Join(folder, entry))
                .Where(path => path.EndsWith(".py", StringComparison.Ordinal) && path != file.Path)
                .Select(path => Naming(name, path, file)).OfType<CheckedFile>()
                .SelectMany(neighbour => neighbour.Uses.Where(use => Imports(use, neighbour, name, module))
                    .Select(use => (neighbour, use.FlowContext))),
        ];
    }

    /// <summary>Another file of the project, when it spells a name.</summary>
    public static CheckedFile? Naming(string name, string path, CheckedFile file)
    {
        var tree = file.Environments.Source.Files!;
        try
        {
            var spellsName = tree.Read(path)?.AsSpan().IndexOf(Encoding.UTF8.GetBytes(name)) >= 0;
            return spellsName && SummaryStore.Bind(tree, path) is { } bound
                ? new CheckedFile(path, bound, file.Environments)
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
        if (use is CallUse { Call: var call } && SyntacticNames.IsImport(call))
        {
            var computed = StringSet.Of(call.Argument(0) ?? Term.Unknown, file.In(module.Environment));
            return computed.Spells("." + name) || computed.Spells(module.Name);
        }

        var term = use switch
        {
            ModuleUse import => import.Module,
            MemberUse { Access: Access.Import } import => (Term)import.Member,
            _ => null,
        };
        return term is not null && SyntacticNames.Last(term) == name && file.In(module.Environment).Evaluate(term) == module;
    }
}
