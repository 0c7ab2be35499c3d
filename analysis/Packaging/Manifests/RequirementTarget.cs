namespace Floorwalker.Analysis.Packaging;

/// <summary>The list of a manifest that is being read.</summary>
/// <param name="Marker">A condition on everything in it.</param>
internal sealed record RequirementTarget(RequirementKind Kind, string Group = "", Marker? Marker = null)
{
    public static RequirementTarget Published { get; } = new(RequirementKind.Published);

    public static RequirementTarget Development(string group) => new(RequirementKind.Development, PackageName.Normalize(group));

    /// <summary>setuptools lets the name carry a marker, as <c>name:marker</c>; with no name, it is no extra.</summary>
    public static RequirementTarget Extra(string name)
    {
        var parts = name.Split(':', 2, StringSplitOptions.TrimEntries);
        var kind = parts[0].Length == 0 ? RequirementKind.Published
            : FileRoles.OfGroup(parts[0]) == FileRole.Package ? RequirementKind.Extra
            : RequirementKind.Development;
        var marker = parts is [_, var condition] ? MarkerParser.Parse(condition) : null;
        return new(kind, PackageName.Normalize(parts[0]), marker);
    }
}

/// <summary>Where a piece of text stands in a manifest.</summary>
/// <param name="IsWritten">False when <c>setup.py</c> computes the text there.</param>
internal sealed record ManifestPosition(string Path, int Line, int Column = 1, bool IsWritten = true)
{
    public ManifestPosition(string path, TomlValue value)
        : this(path, value.Line, value.Column)
    {
    }

    /// <summary>For a specifier that stands alone, as the value of a key.</summary>
    public Origin OriginOf(string shown, string specifier) =>
        new(Path, Line, shown) { Written = IsWritten ? new(Column, "", specifier) : null };

    /// <summary>For a whole PEP 508 requirement.</summary>
    public Origin OriginOfRequirement(string text, bool isHashed = false)
    {
        var origin = new Origin(Path, Line, ManifestText.WithoutSecrets(text));
        if (!IsWritten || RequirementText.Split(text) is not { } parts)
        {
            return origin;
        }

        return origin with { Written = new(Column, text[..parts.SpecifierStart], parts.Specifier, isHashed) };
    }
}
