using Floorwalker.Analysis.Packaging;

namespace Floorwalker.Analysis.Releases;

/// <summary>
/// The project's own lower bound that stands behind a floor: on the dependency itself, or on one that requires it.
/// </summary>
/// <param name="Key">The dependency that the project bounds.</param>
/// <param name="Kind">The kind of list in which it does.</param>
internal sealed record FloorPromise(string Key, RequirementKind Kind)
{
    /// <summary>Whether the bound is part of what the project's users install.</summary>
    public bool IsPublished => Kind is RequirementKind.Published or RequirementKind.Extra;
}
