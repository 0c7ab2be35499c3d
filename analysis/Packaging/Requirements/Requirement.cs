using System.Diagnostics.CodeAnalysis;

namespace Floorwalker.Analysis.Packaging;

/// <summary>A PEP 508 requirement, or the same thing in Poetry's or Pipenv's words.</summary>
/// <param name="Name">As it is spelt.</param>
public sealed record Requirement(string Name, SpecifierSet Specifier)
{
    /// <summary>The normalised name.</summary>
    public string Key { get; private init; } = PackageName.Normalize(Name);

    /// <summary>Normalised.</summary>
    public IReadOnlyList<string> Extras { get; init; } = [];

    public Marker? Marker { get; init; }

    public RequirementSource Source { get; init; } = RequirementSource.Index;

    public static Requirement Parse(string text) =>
        TryParse(text, out var parsed) ? parsed : throw new FormatException($"'{text}' is not a requirement.");

    public static bool TryParse(string text, [NotNullWhen(true)] out Requirement? requirement)
    {
        requirement = RequirementText.Split(text) is { } parts ? Of(parts) : null;
        return requirement is not null;
    }

    internal Requirement Renamed(string name) => this with { Name = name, Key = PackageName.Normalize(name) };

    private static Requirement? Of(RequirementText parts)
    {
        if (!SpecifierSet.TryParse(parts.Specifier, out var specifier))
        {
            return null;
        }

        Marker? marker = null;
        if (!string.IsNullOrWhiteSpace(parts.Marker) && !Marker.TryParse(parts.Marker, out marker))
        {
            return null;
        }

        return new(parts.Name, specifier)
        {
            Extras = Array.ConvertAll(parts.Extras, PackageName.Normalize),
            Marker = marker,
            Source = parts.Address is null ? RequirementSource.Index : RequirementSource.Direct(parts.Address),
        };
    }
}
