using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Symbols;

/// <summary>Applies <see cref="Handovers"/>. It knows the routes, and the table knows the frameworks.</summary>
internal static class Frameworks
{
    public static Value Parameter(ParameterTerm term, Frame frame)
    {
        var candidates = Handovers.ByName[term.Parameter.Name].Concat(Handovers.ByName[""]);
        return frame.Module.Shelf.IsProject && term.Parameter.Default is null
            && candidates.FirstOrDefault(handover => Applies(handover, term, frame.Module)) is { } found
                ? Handed(found, frame.World)
                : Value.Unknown;
    }

    public static Value? Attribute(Symbol symbol) => Handovers.ByName[symbol.Name]
        .Where(handover => handover.Route == Route.Attribute && handover.Holder == symbol.Owner?.FullName)
        .Select(handover => Handed(handover, symbol.Module.World))
        .FirstOrDefault();

    /// <summary>The module that would specify a function, were it a hook.</summary>
    public static string? Specification(FunctionDeclaration function) => Handovers.HookSpecifications
        .FirstOrDefault(hooks => function.Name.StartsWith(hooks.Prefix, StringComparison.Ordinal)).Module;

    private static bool Applies(Handover handover, ParameterTerm term, Module module)
    {
        var function = term.Function;
        return handover.Route switch
        {
            Route.Fixture => TakesFixtures(function, handover.Name) && !HasOwnFixture(module, function, handover.Name),
            Route.Hook => function.Name.StartsWith(handover.Holder, StringComparison.Ordinal),
            Route.Decorator => term.Position == (function.Owner is null ? 0 : 1)
                && function.Decorators is var decorators
                && decorators.Reverse().FirstOrDefault(one => one is not CallTerm) is { } nearest
                && module.Frame.Evaluate(nearest).FullName == handover.Holder,
            Route.Method => function.Owner is { } owner && module.ClassOf(owner).Inherits(handover.Holder)
                && IsHandedByHolder(module.ClassOf(owner), handover),
            _ => false,
        };
    }

    /// <summary>A class between the holder and the project may hand over something else, as REST framework's views do.</summary>
    private static bool IsHandedByHolder(ClassValue type, Handover handover) => !type.Order.Contains(null)
        && type.Lineage.All(ancestor => ancestor.FullName == handover.Holder || !ancestor.Declaration.Attributes.ContainsKey(handover.Name));

    private static bool TakesFixtures(FunctionDeclaration function, string name) =>
        (function.Name.StartsWith("test", StringComparison.Ordinal)
            || function.Decorators.Any(decorator => Spelling.Last((decorator as CallTerm)?.Callee ?? decorator) is "fixture" or "yield_fixture"))
        && !function.Decorators.Concat(function.Owner?.Decorators ?? []).OfType<CallTerm>().Any(
            mark => Spelling.Last(mark.Callee) == "parametrize"
                && Spelling.Text(mark.Argument(0))?.Split(',', StringSplitOptions.TrimEntries).Contains(name) != false);

    private static bool HasOwnFixture(Module module, FunctionDeclaration function, string name)
    {
        if (function.Owner?.Members.ContainsKey(name) == true || module.Summary?.Names.ContainsKey(name) == true)
        {
            return true;
        }

        for (var folder = module.Files!.Folder; ; folder = TreePath.Parent(folder))
        {
            var shared = TreePath.Join(folder, "conftest.py");
            var defines = module.Shelf.Files!.HasFile(shared)
                && module.World.Importer.AtPath(shared).Summary?.Names.ContainsKey(name) != false;
            if (defines || folder.Length == 0)
            {
                return defines;
            }
        }
    }

    private static Value Handed(Handover handover, World world)
    {
        var instance = handover.Types
            .Select(name => (Module: world.Importer.Import(name[..name.LastIndexOf('.')]).Value, Name: name[(name.LastIndexOf('.') + 1)..]))
            .Select(place => Members.Find(place.Module, place.Name).Value)
            .OfType<ClassValue>().FirstOrDefault()?.Instance ?? Value.Unknown;
        return handover.IsList ? world.Builtin("list", _ => instance) : instance;
    }
}
