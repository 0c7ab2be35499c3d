namespace Floorwalker.Analysis.Packaging;

/// <summary>Where a floor comes from.</summary>
/// <param name="Path">The manifest, or the script with a header, in the project's tree.</param>
/// <param name="Text">The requirement as that line spells it, such as <c>click>=7.0</c>.</param>
/// <param name="Through">
/// When another dependency sets the floor: how, such as "pytest 7.0.0 requires pluggy>=0.12". The other
/// properties then point at the declaration of that dependency.
/// </param>
public sealed record Origin(string Path, int Line, string Text, string? Through = null);
