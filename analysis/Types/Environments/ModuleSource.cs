using Floorwalker.Analysis.Releases;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Types;

/// <summary>Where modules come from: the project, one release of a dependency, or Python's own library.</summary>
/// <param name="Files">Null for the standard library, which is facts and not files.</param>
internal sealed record ModuleSource(ISourceTree? Files, Dependency? Dependency = null, Release? Release = null)
{
    public const string PythonKey = "python";

    public static readonly ModuleSource Python = new(Files: null);

    public bool IsPython => Files is null;

    public bool IsProject => Files is not null && Release is null;

    /// <summary>The normalised name of the distribution; null for the project's own code.</summary>
    public string? Key => IsPython ? PythonKey : Dependency?.Key;
}
