using Floorwalker.Analysis.Sources;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Globs as manifests and settings spell them. One that matches a folder matches all that is in it.</summary>
internal sealed class PathPatterns
{
    private readonly Matcher _matcher = new(StringComparison.Ordinal);
    private readonly string _folder;
    private readonly List<string> _globs = [];

    /// <param name="folder">What the patterns are relative to.</param>
    /// <param name="atAnyDepth">A pattern without a slash matches a name in any folder, as in .gitignore.</param>
    public PathPatterns(string folder, IEnumerable<string> patterns, bool atAnyDepth)
    {
        _folder = folder;
        foreach (var pattern in patterns)
        {
            if (TreePath.Resolve("", pattern.TrimStart('/')) is not { } plain)
            {
                continue;
            }

            var isBareName = plain == pattern.TrimEnd('/') && !plain.Contains('/', StringComparison.Ordinal);
            var needsPrefix = atAnyDepth && isBareName && !plain.StartsWith("**", StringComparison.Ordinal);
            var glob = needsPrefix ? "**/" + plain : plain;
            _globs.Add(glob);
            _matcher.AddInclude(TreePath.Join(glob, "**"));
            _matcher.AddInclude(glob.Length == 0 ? "*" : glob);
        }
    }

    public override string ToString() => string.Join('\n', _globs.Prepend(_folder));

    public bool Matches(string path)
    {
        if (path.Length <= _folder.Length || !TreePath.IsWithin(path, _folder))
        {
            return false;
        }

        // The matcher wants a root, and never looks at the disk.
        var relative = path[_folder.Length..].TrimStart('/');
        return _matcher.Match("/tree", $"/tree/{relative}").HasMatches;
    }
}
