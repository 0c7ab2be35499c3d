using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Code that is kept for older releases, which cannot break what a later one promises.</summary>
internal static class Fallbacks
{
    /// <summary>
    /// Whether a place's feature tests and handlers let it run under the release that made a promise.
    /// </summary>
    public static bool RunsUnder(Contract promise, FlowContext site, CheckedFile file)
    {
        var (source, environment) = (promise.Module.Source, promise.Module.Environment);
        if (source.Key is null || site.IsDead)
        {
            return true;
        }

        var version = (source.Dependency is { } dependency ? environment.ShelfOf(dependency)?.Release?.Version : null)
            ?? ReleaseHistory.VersionOf(environment.Selection.Python);
        return file.Guards.Exposes(site, Failures.None, environment, new VersionAssumption(source.Key, version));
    }
}
