using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>The files that make up one module.</summary>
/// <param name="Stem">Its path without an extension: its folder, for a package.</param>
internal sealed record ModuleFiles(string Stem, bool IsPackage, string? Source, string? Stub, bool IsCompiled)
{
    private static readonly string[] CompiledEndings = [".so", ".pyd", ".pyx", ".pyc", ".dylib", ".c", ".cpp", ".in"];

    /// <summary>A folder without an <c>__init__</c>, which other distributions may add to.</summary>
    public bool IsNamespace => IsPackage && Source is null && Stub is null && !IsCompiled;

    public string Folder => IsPackage ? Stem : TreePath.Parent(Stem);

    /// <summary>Finds a dotted name below a folder, by the rules of Python's own finder.</summary>
    public static ModuleFiles? Find(ISourceTree tree, string root, string dotted)
    {
        ModuleFiles? found = null;
        foreach (var part in dotted.Split('.'))
        {
            if (found is { IsPackage: false })
            {
                return null;
            }

            found = In(tree, found?.Stem ?? root, part);
            if (found is null)
            {
                return null;
            }
        }

        return found;
    }

    public static ModuleFiles Package(ISourceTree tree, string folder)
    {
        if (Leaf(tree, folder, "__init__") is { } initialiser)
        {
            return initialiser with { Stem = folder, IsPackage = true };
        }

        return new ModuleFiles(folder, IsPackage: true, Source: null, Stub: null, IsCompiled: false);
    }

    /// <summary>The module that one file stands for, even where an import would find another.</summary>
    public static ModuleFiles Of(ISourceTree tree, string path)
    {
        var name = Path.GetFileNameWithoutExtension(path);
        var folder = TreePath.Parent(path);
        var found = name == "__init__" ? Package(tree, folder) : Leaf(tree, folder, name);
        if (found is not null && (found.Source ?? found.Stub) == path)
        {
            return found;
        }

        return new ModuleFiles(found?.Stem ?? path, found?.IsPackage ?? false, path, Stub: null, IsCompiled: false);
    }

    private static ModuleFiles? In(ISourceTree tree, string folder, string name)
    {
        var package = tree.List(folder).TryGetValue(name, out var entry) && entry.IsFolder
            ? Package(tree, TreePath.Join(folder, name))
            : null;
        return package is { IsNamespace: false } ? package : Leaf(tree, folder, name) ?? package;
    }

    private static ModuleFiles? Leaf(ISourceTree tree, string folder, string name)
    {
        var entries = tree.List(folder);
        var stem = TreePath.Join(folder, name);
        var source = entries.ContainsKey(name + ".py") ? stem + ".py" : null;
        var stub = entries.ContainsKey(name + ".pyi") ? stem + ".pyi" : null;
        var isCompiled = source is null && entries.Keys.Any(file => IsCompiledAs(file, name));
        var exists = source is not null || stub is not null || isCompiled;
        return exists ? new ModuleFiles(stem, IsPackage: false, source, stub, isCompiled) : null;
    }

    private static bool IsCompiledAs(string file, string name) =>
        file.Length > name.Length && file[name.Length] == '.' && file.StartsWith(name, StringComparison.Ordinal)
        && Array.Exists(CompiledEndings, ending => file.EndsWith(ending, StringComparison.Ordinal));
}
