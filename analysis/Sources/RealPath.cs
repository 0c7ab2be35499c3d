namespace Floorwalker.Analysis.Sources;

/// <summary>Paths on disk without symbolic links. .NET itself resolves only the last part of a path.</summary>
public static class RealPath
{
    /// <summary>The full path that a path leads to, which need not exist; null when its links go in a circle.</summary>
    public static string? Of(string path)
    {
        var pending = new Stack<string>();
        var real = Push(Path.GetFullPath(path), pending);
        var links = 0;
        while (pending.TryPop(out var part))
        {
            var next = part == ".." ? Path.GetDirectoryName(real) ?? real : Path.Join(real, part);
            if (new FileInfo(next).LinkTarget is not { } target)
            {
                real = next;
                continue;
            }

            links++;
            if (links > Limits.Links)
            {
                return null;
            }

            var root = Push(target, pending);
            if (root.Length > 0)
            {
                real = root;
            }
        }

        return real;
    }

    public static bool IsWithin(string path, string folder) =>
        path.StartsWith(folder, StringComparison.Ordinal)
        && (path.Length == folder.Length
            || Path.EndsInDirectorySeparator(folder)
            || path[folder.Length] == Path.DirectorySeparatorChar);

    /// <summary>Stacks the parts of a path, and returns its root, which is empty when it is relative.</summary>
    private static string Push(string path, Stack<string> pending)
    {
        var root = Path.GetPathRoot(path) ?? "";
        var parts = path[root.Length..].Split(Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar);
        for (var i = parts.Length - 1; i >= 0; i--)
        {
            if (parts[i] is not ("" or "."))
            {
                pending.Push(parts[i]);
            }
        }

        return root;
    }
}
