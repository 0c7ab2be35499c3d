using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Code that is kept for older releases, which cannot break what a later one promises.</summary>
internal static class Fallbacks
{
    /// <summary>
    /// Whether a place's feature tests and handlers let it run under the release that made a promise.
    /// </summary>
    public static bool RunsUnder(Promise promise, Site site, CheckedFile file)
    {
        var (shelf, world) = (promise.Module.Shelf, promise.Module.World);
        if (shelf.Key is null || site.IsDead)
        {
            return true;
        }

        var version = (shelf.Dependency is { } dependency ? world.ShelfOf(dependency)?.Release?.Version : null)
            ?? Timeline.VersionOf(world.Selection.Python);
        return file.Guards.Exposes(site, Failures.None, world, new Scenario(shelf.Key, version));
    }
}
