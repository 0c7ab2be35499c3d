using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Finds where the project imports one file.</summary>
internal sealed class ModuleImporters(CheckedFile home)
{
    private readonly Dictionary<(Module, CheckedFile In), List<Reference>> _found = [];

    private Module Module => home.In(home.Environments.Floor).Module;

    /// <summary>The imports of the file's own module, nearest first. Files are parsed on the way.</summary>
    public IEnumerable<Reference> OfModule() => IsOffered(Module) ? [] : Of(Module);

    /// <summary>The imports of the nearest private package around it. Users import none of its modules.</summary>
    public IEnumerable<Reference> OfPrivatePackage()
    {
        for (var package = Module.Parent; package is not null; package = package.Parent)
        {
            if (SyntacticNames.IsPrivate(NameOf(package)))
            {
                return Of(package);
            }
        }

        return [];
    }

    /// <summary>The ways in which loading the file fails in one environment, for want of a module or a name.</summary>
    public Failures FailuresIn(PythonEnvironment environment)
    {
        var context = home.In(environment);
        return home.Needs
            .Where(need => need.Use.FlowContext is { Scope.IsModule: true, Branch: null, Lambda: null })
            .Where(need => need.Use is ModuleUse or MemberUse && need.Find(context).IsAbsent)
            .Aggregate(Failures.None, (all, need) => all | need.Failure);
    }

    /// <summary>A distribution's top-level modules are what its users import, and a script is run.</summary>
    private bool IsOffered(Module module)
    {
        var name = NameOf(module);
        var project = home.Environments.Project;
        if (name is "" or "__main__" || Samples.IsCollected(home))
        {
            return true;
        }

        if (module.Parent is not null || SyntacticNames.IsPrivate(name) || !project.IsShipped(home.Path))
        {
            return false;
        }

        var isNamesake = project.Name is not null && PackageName.Normalize(project.Name) == PackageName.Normalize(name);
        return isNamesake || ImportConditions.IsBuilt(home);
    }

    private IEnumerable<Reference> Of(Module module)
    {
        // A package's own modules load it too, but only after something outside has asked for one of them.
        var files = module.Files!;
        var paths = PathsSpelling(module).Where(path => !files.IsPackage || !TreePath.IsWithin(path, files.Stem));
        return home.ProjectFiles.Open(paths).SelectMany(file => In(file, module));
    }

    /// <summary>The package around a module is its likeliest importer, so that comes first.</summary>
    private IEnumerable<string> PathsSpelling(Module module)
    {
        var name = NameOf(module);
        var paths = home.ProjectFiles.PathsSpelling(name, home);
        return module.Parent?.Path is { } parent && home.Environments.References.Spells(parent, name)
            ? paths.Prepend(parent).Distinct()
            : paths;
    }

    private List<Reference> In(CheckedFile file, Module module)
    {
        if (_found.TryGetValue((module, file), out var imports))
        {
            return imports;
        }

        imports = [];
        foreach (var use in file.Uses)
        {
            if (KindOf(use, file, module) is { } kind && Reference.Runs(use, file))
            {
                imports.Add(new Reference(new Place(file, use), kind));
            }
        }

        _found[(module, file)] = imports;
        return imports;
    }

    private static ReferenceKind? KindOf(Use use, CheckedFile file, Module module)
    {
        var name = NameOf(module);
        var context = file.In(module.Environment);
        if (use is CallUse { Call: var call } && SyntacticNames.IsImport(call))
        {
            var computed = StringSet.Of(call.Argument(0) ?? Term.Unknown, context);
            return computed.Spells("." + name) || computed.Spells(module.Name) ? ReferenceKind.Certain : null;
        }

        Term? imported = use switch
        {
            ModuleUse import => import.Module,
            MemberUse { Access: Access.Import } import => import.Member,
            _ => null,
        };
        if (imported is null || SyntacticNames.Last(imported) != name)
        {
            return null;
        }

        var value = context.Evaluate(imported);
        if (value == module || IsSubmoduleImport(imported, module, context))
        {
            return ReferenceKind.Certain;
        }

        // An import that leads nowhere may find the file on a path that is set at run time.
        return value.IsKnown ? null : ReferenceKind.Namesake;
    }

    /// <summary><c>from package import module</c>, also where the package binds that name to something else.</summary>
    private static bool IsSubmoduleImport(Term imported, Module module, EvaluationContext context) =>
        imported is MemberTerm member && context.Evaluate(member.Receiver) == module.Parent;

    private static string NameOf(Module module) => TreePath.Name(module.Files!.Stem);
}
