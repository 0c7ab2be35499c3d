using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Releases;

/// <summary>How a release stands to an import.</summary>
internal enum ImportMatch
{
    None,

    /// <summary>The import names a namespace, in which the release has a part.</summary>
    Shares,

    Owns,
}

/// <summary>The outermost packages and modules of a release: <c>yaml</c>, or <c>google.protobuf</c>.</summary>
/// <param name="IsWhole">As <see cref="ReleaseContents.IsWhole"/>.</param>
internal sealed record ImportNames(IReadOnlyList<string> Names, bool IsWhole)
{
    private const int DeepestNamespace = 5;

    /// <summary>A longer <c>__init__.py</c> does more than join a namespace, and is a distribution's own.</summary>
    private const int MostNamespaceInitBytes = 2048;

    private const string StubsSuffix = "-stubs";

    public static ImportNames Of(ReleaseContents contents) => new([.. Within(contents.Files, "", 0)], contents.IsWhole);

    public static ImportNames Read(BinaryReader reader) =>
        new(reader.ReadList(reader.ReadString), reader.ReadBoolean());

    /// <summary>The name under which a file or a folder could be imported, if any.</summary>
    public static string? ModuleOf(string name, TreeEntry entry)
    {
        if (entry.IsFolder)
        {
            var package = name.EndsWith(StubsSuffix, StringComparison.Ordinal) ? name[..^StubsSuffix.Length] : name;
            return IsImportable(package) ? name : null;
        }

        var isModule = Path.GetExtension(name) is ".py" or ".pyi" or ".so" or ".pyd" or ".pyx" or ".pyc";
        var stem = name.Split('.')[0];
        return isModule && IsImportable(stem) ? stem : null;
    }

    /// <summary>The names under which what stands directly in a folder could be imported.</summary>
    public static IEnumerable<string> ModulesIn(ISourceTree files, string folder) =>
        files.List(folder).Select(item => ModuleOf(item.Key, item.Value)).OfType<string>();

    public ImportMatch Supplies(string module)
    {
        if (Names.Any(name => IsWithin(module, name)))
        {
            return ImportMatch.Owns;
        }

        return Names.Any(name => IsWithin(name, module)) ? ImportMatch.Shares : ImportMatch.None;
    }

    public void Write(BinaryWriter writer)
    {
        writer.WriteList(Names, writer.Write);
        writer.Write(IsWhole);
    }

    private static bool IsImportable(string name) =>
        name is not ("" or "__pycache__") && name.All(letter => letter == '_' || char.IsLetterOrDigit(letter));

    private static bool IsWithin(string inner, string outer) =>
        inner.StartsWith(outer, StringComparison.Ordinal)
        && (inner.Length == outer.Length || inner[outer.Length] == '.');

    private static IEnumerable<string> Within(ISourceTree files, string folder, int depth)
    {
        foreach (var (name, entry) in files.List(folder))
        {
            if (ModuleOf(name, entry) is not { } module || module == "__init__")
            {
                continue;
            }

            var path = TreePath.Join(folder, module);
            var isNamespace = entry.IsFolder && depth < DeepestNamespace && IsNamespace(files, path);
            var inner = isNamespace ? Within(files, path, depth + 1).ToList() : [];
            if (inner.Count == 0 && (!isNamespace || files.HasFile($"{path}/__init__.py")))
            {
                inner.Add(path.Replace('/', '.'));
            }

            foreach (var found in inner)
            {
                yield return found;
            }
        }
    }

    /// <summary>Without an <c>__init__</c>, or with one in the older styles of pkgutil and pkg_resources.</summary>
    private static bool IsNamespace(ISourceTree files, string folder)
    {
        if (!ModulesIn(files, folder).Contains("__init__"))
        {
            return true;
        }

        try
        {
            return files.Read($"{folder}/__init__.py") is { Length: < MostNamespaceInitBytes } source
                && (source.AsSpan().IndexOf("extend_path("u8) >= 0
                    || source.AsSpan().IndexOf("declare_namespace("u8) >= 0);
        }
        catch (UnreadableException)
        {
            return false;
        }
    }
}
