namespace Floorwalker.Analysis.Packaging;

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
