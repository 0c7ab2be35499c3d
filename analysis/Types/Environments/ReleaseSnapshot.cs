using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Types;

/// <summary>The environment with one release of a distribution, or one Python, and all else unchanged.</summary>
internal sealed class ReleaseSnapshot(ReleaseVersion version, Func<PythonEnvironment> environment)
{
    public ReleaseVersion Version { get; } = version;

    public PythonEnvironment Environment => field ??= environment();
}
