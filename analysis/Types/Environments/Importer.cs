using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>Python's import system for one environment: from a dotted name to a module.</summary>
internal sealed class Importer(PythonEnvironment environment)
{
    private static readonly Lookup Unresolved = Lookup.UnknownBecause(UnknownReason.UnresolvedImport);
    private static readonly Lookup Unlisted = Lookup.UnknownBecause(UnknownReason.UnlistedModule);

    private readonly Dictionary<(ModuleSource, ModuleFiles), Module> _modules = [];
    private readonly Dictionary<string, Module?> _standard = [];
    private readonly Dictionary<(ModuleSource, string Root, string Name), Lookup> _absolute = [];
    private readonly Dictionary<string, Module> _checked = [];

    private EnvironmentSet Environments => environment.Environments;

    /// <summary>The module that a file of the project is.</summary>
    public Module AtPath(string path)
    {
        if (!_checked.TryGetValue(path, out var module))
        {
            module = Load(Environments.Source, ModuleFiles.Of(Environments.Source.Files!, path));
            _checked[path] = module;
        }

        return module;
    }

    public Module? Standard(string name)
    {
        if (!_standard.TryGetValue(name, out var module))
        {
            var exists = StandardLibrary.Exists(name, environment.Key.Python);
            module = exists ? new Module(environment, ModuleSource.Python, name, null) : null;
            _standard[name] = module;
        }

        return module;
    }

    public Lookup Import(ModuleTerm term, Module from)
    {
        if (term.Level == 0)
        {
            return Absolute(term.Name, from.Source, from.SearchRoot);
        }

        if (from is not { Files.Folder: var folder, Source.Files: { } tree })
        {
            return Unresolved;
        }

        for (var level = 1; level < term.Level; level++)
        {
            folder = TreePath.Parent(folder);
        }

        var package = Lookup.Of(Load(from.Source, ModuleFiles.Package(tree, folder)));
        return term.Name.Split('.', StringSplitOptions.RemoveEmptyEntries).Aggregate(package, Below);
    }

    /// <summary>Imports a name as the project's own code would.</summary>
    public Lookup Import(string name) => Absolute(name, Environments.Source, Environments.Project.Root);

    public Lookup Submodule(Module package, string name)
    {
        var dotted = $"{package.Name}.{name}";
        if (package is not { Files: { } files, Source.Files: { } tree })
        {
            return Standard(dotted) is { } standard ? Lookup.Of(standard) : Lookup.Missing(ModuleSource.Python);
        }

        if (files.IsPackage && ModuleFiles.Find(tree, files.Stem, name) is { } found)
        {
            return Lookup.Of(Load(package.Source, found));
        }

        if (files.IsNamespace)
        {
            return Installed(dotted);
        }

        // A package that sets its own __path__ may share its name with other distributions.
        if (package.Summary?.Names.ContainsKey("__path__") == true && Installed(dotted) is { IsPresent: true } shared)
        {
            return shared;
        }

        if (PackagePaths.IsAlias(package, name) && Installed(name) is { IsPresent: true } aliased)
        {
            return aliased;
        }

        return MayInvent(package, dotted) ? Unlisted : Lookup.Missing(package.Source);
    }

    private Lookup Absolute(string name, ModuleSource from, string root)
    {
        if (!_absolute.TryGetValue((from, root, name), out var found))
        {
            var dot = name.LastIndexOf('.');
            found = dot < 0 ? TopLevel(name, from, root) : Below(Absolute(name[..dot], from, root), name[(dot + 1)..]);
            _absolute[(from, root, name)] = found;
        }

        return found;
    }

    // Below a module that is itself missing, nothing is known: the first missing name is the one cause.
    private Lookup Below(Lookup package, string name) =>
        package.Value is Module module ? Submodule(module, name) : Unresolved;

    private Lookup TopLevel(string name, ModuleSource from, string root)
    {
        if (from.IsPython)
        {
            return Standard(name) is { } sibling ? Lookup.Of(sibling) : Unresolved;
        }

        var roots = from.IsProject ? ProjectRoots(root) : [""];
        var near = roots.Select(folder => ModuleFiles.Find(from.Files!, folder, name)).OfType<ModuleFiles>().ToList();
        if (near.Find(files => !files.IsNamespace) is { } regular)
        {
            return Lookup.Of(Load(from, regular));
        }

        if (Standard(name) is { } standard)
        {
            return Lookup.Of(standard);
        }

        var installed = Installed(name);
        if (installed.Presence == Presence.Present)
        {
            return installed;
        }

        if (near.Count > 0)
        {
            return Lookup.Of(Load(from, near[0]));
        }

        return StandardLibrary.Has(name) && !DeclaresBackport(name) ? Lookup.Missing(ModuleSource.Python) : installed;
    }

    /// <summary>A declared backport stands in for the standard module, even when its files cannot be had.</summary>
    private bool DeclaresBackport(string module)
    {
        var backport = module == "distutils" ? "setuptools" : module;
        return Environments.Project.Requirements.Any(declared => IsNamedFor(declared.Key, backport));
    }

    private static bool IsNamedFor(string distribution, string module) =>
        distribution == module || distribution.EndsWith("-" + module, StringComparison.Ordinal);

    private IEnumerable<string> ProjectRoots(string own) => Environments.Project.ImportRoots.Prepend(own)
        .Concat(Environments.Project.Members.Values.SelectMany(member => member.ImportRoots)).Distinct();

    /// <summary>Seeks a name among the dependencies, several of which may share a namespace.</summary>
    private Lookup Installed(string name)
    {
        var sources = Environments.Dependencies.Providers(name).Select(environment.SourceOf).ToList();
        var found = sources.OfType<ModuleSource>()
            .Select(source => (Source: source, Files: ModuleFiles.Find(source.Files!, "", name)))
            .Where(candidate => candidate.Files is not null)
            .OrderBy(candidate => candidate.Files!.IsNamespace)
            .FirstOrDefault();
        if (found.Files is not null)
        {
            return Lookup.Of(Load(found.Source, found.Files));
        }

        var allAreListed = sources.Count > 0 && sources.TrueForAll(source => source?.Release?.ListsEveryModule == true);
        return allAreListed ? Lookup.Missing([.. sources.OfType<ModuleSource>()]) : Unresolved;
    }

    /// <summary>Whether a module may come to be without a file, by the work of a package above it.</summary>
    private static bool MayInvent(Module package, string dotted)
    {
        if (package.Source.Release?.ListsEveryModule == false
            || package.Summary is not { } summary
            || PackagePaths.IsUnknown(summary))
        {
            return true;
        }

        for (var module = package; module is not null; module = module.Parent)
        {
            var writes = module.Summary?.Writes ?? [];
            if (writes.Any(write =>
                write.Kind == DynamicWriteKind.Module && StringSet.Of(write.Key, module.Context).Match(dotted)))
            {
                return true;
            }
        }

        return false;
    }

    public Module Load(ModuleSource source, ModuleFiles files)
    {
        if (!_modules.TryGetValue((source, files), out var module))
        {
            var root = source.IsProject ? InnermostRoot(files) : "";
            var name = files.Stem[root.Length..].TrimStart('/').Replace('/', '.');
            module = new Module(environment, source, name, files);
            _modules[(source, files)] = module;
        }

        return module;
    }

    private string InnermostRoot(ModuleFiles files) => ProjectRoots("")
        .Where(folder => files.Stem != folder && TreePath.IsWithin(files.Stem, folder))
        .MaxBy(folder => folder.Length) ?? "";
}
