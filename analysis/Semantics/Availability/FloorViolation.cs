using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A use that needs a later release than the floor under which it can run.</summary>
/// <param name="Source">The dependency, or Python, at that floor.</param>
/// <param name="Environment">The installation at that floor.</param>
/// <param name="IsSyntax">The file does not even compile, so no guard in it can help.</param>
internal sealed record FloorViolation(
    Use Use,
    string Symbol,
    ModuleSource Source,
    PythonEnvironment Environment,
    ReleaseVersion Floor,
    ReleaseVersion Since,
    bool IsSyntax = false)
{
    /// <summary>Set when the floor has the API, and it is the call or the override that does not fit.</summary>
    public Mismatch? Mismatch { get; init; }

    /// <summary>The API's name for a message, which may be plainer than <see cref="Symbol"/>.</summary>
    public string ShownName { get; init; } = Symbol;

    public string Distribution => Source.Dependency?.Name ?? ModuleSource.PythonKey;

    /// <summary>The project declares a lower bound, and so has promised something.</summary>
    public bool HasBound => Source.Dependency is { } dependency
        ? Environment.RangeOf(dependency).Bound is not null
        : Environment.Environments.Project.Python is not null;

    public Origin? Origin => Source.Dependency is { } dependency
        ? Environment.RangeOf(dependency).Origin
        : Environment.Environments.Project.PythonOrigin;
}
