namespace Floorwalker.Analysis.Packaging;

/// <summary>Where a floor comes from.</summary>
/// <param name="Path">The manifest, or the script with a header, in the project's tree.</param>
/// <param name="Text">The requirement as that line spells it, such as <c>click>=7.0</c>.</param>
/// <param name="Through">
/// When another dependency sets the floor: how, such as "pytest 7.0.0 requires pluggy>=0.12". The other
/// properties then point at the declaration of that dependency.
/// </param>
public sealed record Origin(string Path, int Line, string Text, string? Through = null)
{
    /// <summary>How to find the specifier on that line; null when it is not written out there.</summary>
    internal WrittenSpecifier? Written { get; init; }
}

/// <param name="Column">At or shortly before the text, which tells equal texts on one line apart.</param>
/// <param name="Lead">What stands right before the specifier: the name and any extras, or nothing.</param>
/// <param name="IsHashed">The line also holds the hashes of a release's files.</param>
internal sealed record WrittenSpecifier(int Column, string Lead, string Specifier, bool IsHashed = false);
