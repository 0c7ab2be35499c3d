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

    internal OriginKind Kind { get; init; }

    /// <summary>The origin, unless it stands in no file that a report could point at.</summary>
    internal static Origin? InFile(Origin? origin) => origin is { Kind: OriginKind.Flag } ? null : origin;
}

/// <summary>What sort of text sets a floor. Only a requirement can be edited to raise it.</summary>
internal enum OriginKind
{
    /// <summary>A requirement or a range of Pythons, in a manifest or in the settings.</summary>
    Requirement,

    /// <summary><c>Programming Language :: Python :: 3.9</c>.</summary>
    Classifier,

    /// <summary>An entry of a lock file, or of a list that was compiled from a <c>.in</c> file.</summary>
    Lock,

    /// <summary><c>--python</c> or <c>--floor</c>, which stands in no file.</summary>
    Flag,
}

/// <summary>A specifier as it stands on its line of a manifest.</summary>
/// <param name="Column">At or shortly before the text, which tells equal texts on one line apart.</param>
/// <param name="Lead">What stands right before the specifier: the name and any extras, or nothing.</param>
/// <param name="IsHashed">The line also holds the hashes of a release's files.</param>
internal sealed record WrittenSpecifier(int Column, string Lead, string Specifier, bool IsHashed = false)
{
    /// <summary>Whether it is the whole value of a key, as in <c>click = "^7.0"</c>.</summary>
    public bool IsValueOfKey => Lead.Length == 0;
}
