using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Analysis.Checking;

/// <summary>The highest bound that any use needs of one declaration, with the first use that needs it.</summary>
internal sealed record BoundNeed(NeededBound Bound, Finding Use)
{
    /// <summary>The line of a file that holds the bound; null when there is none.</summary>
    public Origin? Declaration => Origin.InFile(Bound.Declaration);

    /// <summary>The declaration's present bound, or the floor that holds in place of one; null with neither.</summary>
    public string? Declared
    {
        get
        {
            if (Bound.Specifier is { } specifier && !Bound.IsPython)
            {
                return SpecifierSet.Parse(specifier).LowerBound?.Text;
            }

            return Use.Distribution == Bound.Distribution ? Use.Floor : null;
        }
    }

    public string Key => PackageName.Normalize(Bound.Distribution);

    /// <summary>Python's come first, since raising Python can clear the way for a dependency.</summary>
    public static List<BoundNeed> In(IEnumerable<Finding> findings)
    {
        var needs = findings
            .SelectMany(finding => finding.Remedy?.Bounds ?? [], (finding, bound) => new BoundNeed(bound, finding))
            .OrderBy(need => need.Use.Path, StringComparer.Ordinal)
            .ThenBy(need => need.Use.Span.Line)
            .ThenBy(need => need.Use.Span.Column);
        var highest = needs
            .GroupBy(need => (need.Key, need.Bound.Declaration, need.Neighbour))
            .Select(group => group.MaxBy(need => need.Bound.Version)!)
            .OrderByDescending(need => need.Bound.IsPython)
            .ThenBy(need => need.Declaration?.Path, StringComparer.Ordinal)
            .ThenBy(need => need.Declaration?.Line)
            .ThenBy(need => need.Key, StringComparer.Ordinal);
        return [.. highest];
    }

    /// <summary>For a requirement that has to be added, the manifest that brings the dependency in.</summary>
    private string? Neighbour => Bound.Declaration is null ? Use.Origin?.Path : null;
}
