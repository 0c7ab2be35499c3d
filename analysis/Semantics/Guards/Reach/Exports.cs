using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Frameworks;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>What users or libraries may call, however the project itself does.</summary>
internal static class Exports
{
    /// <summary>Whether the guards at the project's own references to a definition say nothing of it.</summary>
    public static bool Offer(CheckedFile file, Scope definition)
    {
        if (definition.Function is { } function && IsAutomaticFixture(function))
        {
            return true;
        }

        if (definition.Outer!.Class is not null)
        {
            return OfferMember(file, definition);
        }

        return definition.Outer.IsModule && IsPublic(ModuleOf(file)) && Lists(ModuleOf(file), definition.Name!);
    }

    /// <summary>Whether a name that a file imports is thereby handed to users.</summary>
    public static bool IsReexported(CheckedFile file, string name)
    {
        var module = ModuleOf(file);
        var isHandedOn = Lists(module, name) || (module.Files!.IsPackage && !SyntacticNames.IsPrivate(name));
        return isHandedOn && IsPublic(module);
    }

    /// <summary>The places at which a package above a definition re-exports it with <c>import *</c>.</summary>
    public static IEnumerable<Reference> ByStar(CheckedFile file, Scope definition)
    {
        var module = ModuleOf(file);
        var name = definition.Name!;
        var hasList = module.Summary?.Names.ContainsKey("__all__") == true;
        var isStarred = hasList ? Lists(module, name) : !SyntacticNames.IsPrivate(name);
        if (!definition.Outer!.IsModule || !isStarred)
        {
            yield break;
        }

        for (var package = module.Parent; package is not null; package = package.Parent)
        {
            foreach (var import in StarImports(package, module, file))
            {
                yield return import;
            }
        }
    }

    private static IEnumerable<Reference> StarImports(Module package, Module starred, CheckedFile near)
    {
        if (package is not { Summary.StarImports.IsEmpty: false, Path: { } path }
            || near.ProjectFiles.Open(path) is not { } file)
        {
            return [];
        }

        var stars = file.Bound.Summary.StarImports;
        return file.Uses.Of<ModuleUse>()
            .Where(use => stars.Contains(use.Module) && package.Context.Evaluate(use.Module) == starred)
            .Select(use => new Reference(new Place(file, use)));
    }

    private static bool OfferMember(CheckedFile file, Scope member)
    {
        var name = member.Name!;
        if (SyntacticNames.IsDunder(name) || TestConventions.IsTestName(name))
        {
            return true;
        }

        // A library calls the methods that its own classes declare.
        var type = ModuleOf(file).ClassOf(member.Outer!.Class!);
        if (type.Lineage.Any(owner => !owner.Module.Source.IsProject && owner.Declaration.Members.ContainsKey(name)))
        {
            return true;
        }

        return !SyntacticNames.IsPrivate(name) && IsExported(file, member.Outer);
    }

    /// <summary>Whether a class is in its module's <c>__all__</c>, or is imported by a package above it.</summary>
    private static bool IsExported(CheckedFile file, Scope type)
    {
        for (var package = ModuleOf(file).Parent; package is not null; package = package.Parent)
        {
            if (IsPublic(package) && package.Summary?.Names.GetValueOrDefault(type.Name!) is { IsImport: true })
            {
                return true;
            }
        }

        return Offer(file, type) || ByStar(file, type).Any();
    }

    private static bool IsAutomaticFixture(FunctionDeclaration function) => function.Decorators
        .Any(decorator => (decorator as CallTerm)?.KeywordArgument(TestConventions.AutouseKeyword) is not null);

    private static bool Lists(Module module, string name) =>
        module.Summary?.Names.GetValueOrDefault("__all__") is { } list
        && StringSet.ItemsOf(list.Value, module.Context).Spells(name);

    private static bool IsPublic(Module module) => !SyntacticNames.IsPrivate(TreePath.Name(module.Files!.Stem))
        && (module.Parent is not { } package || IsPublic(package));

    private static Module ModuleOf(CheckedFile file) => file.In(file.Environments.Floor).Module;
}
