using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Symbols;

namespace Floorwalker.Analysis.Semantics;

/// <summary>A use that needs a later release than the floor under which it can run.</summary>
/// <param name="Shelf">The dependency, or Python, at that floor.</param>
/// <param name="World">The floor's world.</param>
/// <param name="IsSyntax">The file does not even compile, so no guard in it can help.</param>
internal sealed record Shortfall(
    Use Use, string Symbol, Shelf Shelf, World World, ReleaseVersion Floor, ReleaseVersion Since, bool IsSyntax = false)
{
    public string Distribution => Shelf.Dependency?.Name ?? Shelf.PythonKey;

    /// <summary>The project declares a lower bound, and so has promised something.</summary>
    public bool HasBound => Shelf.Dependency is { } dependency
        ? World.RangeOf(dependency).Bound is not null
        : World.Universe.Project.Python is not null;

    public Origin? Origin => Shelf.Dependency is { } dependency
        ? World.RangeOf(dependency).Origin
        : World.Universe.Project.PythonOrigin;
}
