using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Types;

/// <summary>One release of a distribution, or one version of Python, as a world with all else kept as it was.</summary>
internal sealed class ReleaseSnapshot(ReleaseVersion version, Func<PythonEnvironment> environment)
{
    public ReleaseVersion Version { get; } = version;

    public PythonEnvironment Environment => field ??= environment();
}
