using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Symbols;

/// <summary>One release of a distribution, or one version of Python, as a world with all else kept as it was.</summary>
internal sealed class Moment(ReleaseVersion version, Func<World> world)
{
    public ReleaseVersion Version { get; } = version;

    public World World => field ??= world();
}
