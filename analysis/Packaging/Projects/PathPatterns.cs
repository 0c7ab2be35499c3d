using Floorwalker.Analysis.Sources;
using Microsoft.Extensions.FileSystemGlobbing;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Globs as manifests and settings spell them. One that matches a folder matches all that is in it.</summary>
internal sealed class PathPatterns
{
    private readonly Matcher _matcher = new(StringComparison.Ordinal);
    private readonly string _folder;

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

            var floats = atAnyDepth && plain == pattern.TrimEnd('/') && !plain.Contains('/', StringComparison.Ordinal);
            var glob = floats && !plain.StartsWith("**", StringComparison.Ordinal) ? "**/" + plain : plain;
            _matcher.AddInclude(TreePath.Join(glob, "**"));
            _matcher.AddInclude(glob.Length == 0 ? "*" : glob);
        }
    }

    public bool Matches(string path) =>
        path.Length > _folder.Length && TreePath.IsWithin(path, _folder)
        && _matcher.Match("/tree", "/tree/" + path[_folder.Length..].TrimStart('/')).HasMatches;
}
