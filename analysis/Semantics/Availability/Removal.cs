using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A use that works at the floor, and not in the newest release that the project allows.</summary>
/// <param name="Source">The dependency, or Python, that dropped it.</param>
/// <param name="Environment">The installation at the floor.</param>
/// <param name="GoneIn">The release from which it no longer works.</param>
internal sealed record Removal(
    Use Use,
    string Symbol,
    ModuleSource Source,
    PythonEnvironment Environment,
    ReleaseVersion Floor,
    ReleaseVersion GoneIn)
{
    /// <summary>Set when the API is still there, and it is the call or the override that no longer fits.</summary>
    public Mismatch? Mismatch { get; init; }

    /// <summary>The API's name for a message, which may be plainer than <see cref="Symbol"/>.</summary>
    public string ShownName { get; init; } = Symbol;

    public string Distribution => Source.Dependency?.Name ?? ModuleSource.PythonKey;

    public Origin? Origin => Source.Dependency is { } dependency
        ? Environment.RangeOf(dependency).Origin
        : Environment.Environments.Project.PythonOrigin;
}
