using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>Recognises code that is kept for older releases, which cannot break a later release's contract.</summary>
internal static class Fallbacks
{
    /// <summary>Whether a version test has led to a module of some release before the newest that is allowed.</summary>
    public static bool IsOfOlderRelease(Module module, CheckedFile file)
    {
        var newest = file.Environments.Newest;
        if (module.Source.Dependency is not { } dependency)
        {
            return module.Environment.Key.Python < newest.Key.Python;
        }

        return module.Source.Release?.Version < newest.SourceOf(dependency)?.Release?.Version;
    }

    /// <summary>Whether a use's feature tests and handlers let it run under the release that has a module.</summary>
    public static bool RunsUnder(Module module, Use use, CheckedFile file)
    {
        if (module.Source.Key is not { } distribution || use.FlowContext.IsDead)
        {
            return true;
        }

        var environment = module.Environment;
        var installed = module.Source.Dependency is { } dependency ? environment.SourceOf(dependency) : null;
        var version = installed?.Release?.Version ?? ReleaseHistory.VersionOf(environment.Key.Python);
        var assumption = new VersionAssumption(distribution, version);

        // With no older release to fall back for, the callers and importers need not be read.
        var oldest = installed?.Dependency is { } allowed ? file.Environments.Floor.SourceOf(allowed) : null;
        return oldest?.Release?.Version == version
            ? file.Guards.IsOpenWithinFile(use, environment, assumption)
            : file.Guards.Exposes(use, Failures.None, environment, assumption);
    }
}
