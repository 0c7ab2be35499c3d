using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>What a file imports, which is where a value of unknown type in it most likely comes from.</summary>
internal sealed class FileImports(CheckedFile file)
{
    /// <summary>The nearest of the files that name a module stand for all.</summary>
    private const int MostImporters = 8;

    private bool? _hasUnread;

    /// <summary>
    /// The dependencies that the file imports, or that a module of the project which it imports does, and then the
    /// declared dependencies that those require.
    /// </summary>
    public IReadOnlyList<Dependency> Dependencies => field ??= FindDependencies();

    /// <summary>Whether the file imports something undeclared, unavailable, or compiled without a stub.</summary>
    public bool HasUnread => _hasUnread ??= Imports.Any(IsUnread);

    /// <summary>The file's own imports, as they come out at the floor.</summary>
    private IReadOnlyList<Lookup> Imports => field ??= [.. file.Uses.Select(Import).OfType<Lookup>()];

    private EvaluationContext Context => file.In(file.Environments.Floor);

    /// <summary>What those dependencies, and Python, have gained since their floors.</summary>
    public GainedNames Gains => field ??= new GainedNames(file);

    /// <summary>A symbol as a message names it: without a private module, unless the file imports that.</summary>
    public string NameToShow(string symbol, PythonEnvironment environment)
    {
        if (!PublicNames.HasPrivatePart(symbol))
        {
            return symbol;
        }

        var privateImports = file.Uses.Of<ModuleUse>()
            .Select(use => use.Module.Name)
            .Where(PublicNames.HasPrivatePart);
        var isAsWritten = privateImports.Any(module => symbol.StartsWith(module, StringComparison.Ordinal));
        return isAsWritten ? symbol : PublicNames.Shown(symbol, environment);
    }

    private static bool IsUnread(Lookup import) => import.IsUnknown || import.Module is { Summary: null };

    private Lookup? Import(Use use) => use switch
    {
        ModuleUse import => Context.Environment.Importer.Import(import.Module, Context.Module),
        MemberUse { Access: Access.Import } import => Members.Find(import.Member, Context),
        _ => null,
    };

    private List<Dependency> FindDependencies()
    {
        var modules = Imports.Select(import => import.Module).OfType<Module>().Distinct().ToList();
        if (!modules.Exists(module => module.Source.Dependency is not null))
        {
            modules.AddRange(Importers());
        }

        var ofProject = modules.FindAll(module => module.Source.IsProject);
        var sources = modules.Concat(ofProject.SelectMany(ImportedBy))
            .Select(module => module.Source)
            .Where(source => source.Dependency is not null)
            .Distinct()
            .ToList();
        var required = sources
            .SelectMany(source => source.Release!.Requires)
            .Where(requirement => requirement.Marker is null)
            .Select(requirement => requirement.Key)
            .ToHashSet();
        var declared = file.Environments.Dependencies.Declared.Where(dependency => required.Contains(dependency.Key));
        return [.. sources.Select(source => source.Dependency!).Union(declared).Union(ImportedLateBy(ofProject))];
    }

    /// <summary>A file that imports no dependency gets any such values from the files that call it.</summary>
    private IEnumerable<Module> Importers()
    {
        var name = Context.Module.Name.Split('.')[^1];
        return file.Environments.References.PathsSpelling(name, file.Path)
            .Where(path => path != file.Path)
            .Take(MostImporters)
            .Select(Context.Environment.Importer.AtPath);
    }

    /// <summary>
    /// The dependencies that the functions of some modules import. These are often optional and may never run, so they
    /// are told by name alone, and one that cannot be had is not missed.
    /// </summary>
    private IEnumerable<Dependency> ImportedLateBy(IEnumerable<Module> modules)
    {
        var keys = modules.SelectMany(module => module.Summary?.LateImports ?? [])
            .Select(PackageName.Normalize)
            .ToHashSet();
        return file.Environments.Dependencies.Declared
            .Where(dependency => keys.Contains(dependency.Key) && dependency.Distribution.Obstacle is null);
    }

    /// <summary>The top-level packages that a module imports from.</summary>
    private static IEnumerable<Module> ImportedBy(Module module)
    {
        var declarations = module.Summary?.Names.Values ?? [];
        return declarations
            .Select(declaration => declaration.Value is MemberTerm member ? member.Receiver : declaration.Value)
            .OfType<ModuleTerm>()
            .Where(import => import.Level == 0)
            .Select(import => import.Name.Split('.')[0])
            .Distinct()
            .Select(name => module.Environment.Importer.Import(new ModuleTerm(0, name), module).Module)
            .OfType<Module>();
    }
}
