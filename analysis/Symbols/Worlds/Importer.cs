using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Symbols;

/// <summary>Python's import system for one world: from a dotted name to a module.</summary>
internal sealed class Importer(World world)
{
    private readonly Dictionary<(Shelf, ModuleFiles), Module> _modules = [];
    private readonly Dictionary<string, Module?> _standard = [];
    private readonly Dictionary<(Shelf, string Root, string Name), Lookup> _absolute = [];
    private readonly Dictionary<string, Module> _checked = [];

    private Universe Universe => world.Universe;

    /// <summary>The module that a file of the project is.</summary>
    public Module AtPath(string path) => _checked.TryGetValue(path, out var module)
        ? module
        : _checked[path] = Load(Universe.Shelf, ModuleFiles.Of(Universe.Shelf.Files!, path));

    public Module? Standard(string name)
    {
        if (!_standard.TryGetValue(name, out var module))
        {
            _standard[name] = module = StandardLibrary.Exists(name, world.Selection.Python)
                ? new Module(world, Shelf.Python, name, null)
                : null;
        }

        return module;
    }

    public Lookup Import(ModuleTerm term, Module from)
    {
        if (term.Level == 0)
        {
            return Absolute(term.Name, from.Shelf, from.SearchRoot);
        }

        if (from is not { Files.Folder: var folder, Shelf.Files: { } tree })
        {
            return Lookup.Unknown;
        }

        for (var level = 1; level < term.Level; level++)
        {
            folder = TreePath.Parent(folder);
        }

        var package = Lookup.Of(Load(from.Shelf, ModuleFiles.Package(tree, folder)));
        return term.Name.Split('.', StringSplitOptions.RemoveEmptyEntries).Aggregate(package, Below);
    }

    /// <summary>Imports a name as the project's own code would.</summary>
    public Lookup Import(string name) => Absolute(name, Universe.Shelf, Universe.Project.Root);

    public Lookup Submodule(Module package, string name)
    {
        var dotted = $"{package.Name}.{name}";
        if (package is not { Files: { } files, Shelf.Files: { } tree })
        {
            return Standard(dotted) is { } standard ? Lookup.Of(standard) : Lookup.Missing(Shelf.Python);
        }

        if (files.IsPackage && ModuleFiles.Find(tree, files.Stem, name) is { } found)
        {
            return Lookup.Of(Load(package.Shelf, found));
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

        return MayInvent(package, dotted) ? Lookup.Unknown : Lookup.Missing(package.Shelf);
    }

    private Lookup Absolute(string name, Shelf from, string root)
    {
        if (!_absolute.TryGetValue((from, root, name), out var found))
        {
            var dot = name.LastIndexOf('.');
            _absolute[(from, root, name)] = found = dot < 0
                ? TopLevel(name, from, root)
                : Below(Absolute(name[..dot], from, root), name[(dot + 1)..]);
        }

        return found;
    }

    // Below a module that is itself missing, nothing is known: the first missing name is the one cause.
    private Lookup Below(Lookup package, string name) =>
        package.Value is Module module ? Submodule(module, name) : Lookup.Unknown;

    private Lookup TopLevel(string name, Shelf from, string root)
    {
        if (from.IsPython)
        {
            return Standard(name) is { } sibling ? Lookup.Of(sibling) : Lookup.Unknown;
        }

        var near = (from.IsProject ? ProjectRoots(root) : [""])
            .Select(folder => ModuleFiles.Find(from.Files!, folder, name)).OfType<ModuleFiles>().ToList();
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

        return StandardLibrary.Has(name) && !DeclaresBackport(name) ? Lookup.Missing(Shelf.Python) : installed;
    }

    /// <summary>A declared backport stands in for the standard module, even when its files cannot be had.</summary>
    private bool DeclaresBackport(string module)
    {
        var backport = module == "distutils" ? "setuptools" : module;
        return Universe.Project.Requirements.Any(declared => IsNamedFor(declared.Key, backport));
    }

    private static bool IsNamedFor(string distribution, string module) =>
        distribution == module || distribution.EndsWith("-" + module, StringComparison.Ordinal);

    private IEnumerable<string> ProjectRoots(string own) => Universe.Project.ImportRoots.Prepend(own)
        .Concat(Universe.Project.Members.Values.SelectMany(member => member.ImportRoots)).Distinct();

    /// <summary>Seeks a name among the dependencies, several of which may share a namespace.</summary>
    private Lookup Installed(string name)
    {
        var shelves = Universe.Dependencies.Providers(name).Select(world.ShelfOf).ToList();
        var found = shelves.OfType<Shelf>()
            .Select(shelf => (Shelf: shelf, Files: ModuleFiles.Find(shelf.Files!, "", name)))
            .Where(candidate => candidate.Files is not null)
            .OrderBy(candidate => candidate.Files!.IsNamespace)
            .FirstOrDefault();
        return found.Files is not null ? Lookup.Of(Load(found.Shelf, found.Files))
            : shelves.Count == 0 || shelves.Exists(shelf => shelf?.Release?.ListsEveryModule != true) ? Lookup.Unknown
            : Lookup.Missing([.. shelves.OfType<Shelf>()]);
    }

    /// <summary>Whether a module may come to be without a file, by the work of a package above it.</summary>
    private static bool MayInvent(Module package, string dotted)
    {
        if (package.Shelf.Release?.ListsEveryModule == false || package.Summary?.Names.ContainsKey("__path__") != false)
        {
            return true;
        }

        for (var module = package; module is not null; module = module.Parent)
        {
            var writes = module.Summary?.Writes ?? [];
            if (writes.Any(write =>
                write.Kind == WriteKind.Module && Patterns.Of(write.Key, module.Frame).Match(dotted)))
            {
                return true;
            }
        }

        return false;
    }

    public Module Load(Shelf shelf, ModuleFiles files)
    {
        if (!_modules.TryGetValue((shelf, files), out var module))
        {
            var root = shelf.IsProject
                ? ProjectRoots("").Where(folder => files.Stem != folder && TreePath.IsWithin(files.Stem, folder))
                    .MaxBy(folder => folder.Length) ?? ""
                : "";
            var name = files.Stem[root.Length..].TrimStart('/').Replace('/', '.');
            _modules[(shelf, files)] = module = new Module(world, shelf, name, files);
        }

        return module;
    }
}
