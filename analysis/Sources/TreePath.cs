namespace Floorwalker.Analysis.Sources;

/// <summary>Paths inside an <see cref="ISourceTree"/>.</summary>
public static class TreePath
{
    public static string Join(string folder, string name) => folder.Length == 0 ? name : $"{folder}/{name}";

    public static string Parent(string path) => path[..Math.Max(0, path.LastIndexOf('/'))];

    public static string Name(string path) => path[(path.LastIndexOf('/') + 1)..];

    public static bool IsPython(string path) => path.EndsWith(".py", StringComparison.Ordinal) || IsStub(path);

    public static bool IsStub(string path) => path.EndsWith(".pyi", StringComparison.Ordinal);

    public static bool IsNotebook(string path) => path.EndsWith(".ipynb", StringComparison.Ordinal);

    /// <summary>Whether a file of a project holds Python to check: a module, a stub or a notebook.</summary>
    public static bool IsCheckable(string path) => IsPython(path) || IsNotebook(path);

    public static bool IsWithin(string path, string folder) =>
        folder.Length == 0 || path == folder || path.StartsWith(folder + "/", StringComparison.Ordinal);

    /// <summary>Follows a relative path from a folder; null when it leaves the tree.</summary>
    public static string? Resolve(string folder, string relative)
    {
        if (relative.StartsWith('/') || relative.StartsWith('\\') || relative.Contains(':', StringComparison.Ordinal))
        {
            return null;
        }

        var parts = new List<string>();
        foreach (var part in Join(folder, relative).Split('/', '\\').Where(part => part is not ("" or ".")))
        {
            if (part != "..")
            {
                parts.Add(part);
            }
            else if (parts.Count == 0)
            {
                return null;
            }
            else
            {
                parts.RemoveAt(parts.Count - 1);
            }
        }

        return string.Join('/', parts);
    }

    public static bool HasFile(this ISourceTree tree, string path) =>
        tree.List(Parent(path)).TryGetValue(Name(path), out var entry) && !entry.IsFolder;

    public static bool HasFolder(this ISourceTree tree, string path) =>
        tree.List(Parent(path)).TryGetValue(Name(path), out var entry) && entry.IsFolder;
}
