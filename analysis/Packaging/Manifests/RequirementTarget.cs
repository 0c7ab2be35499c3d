namespace Floorwalker.Analysis.Packaging;

/// <summary>The list of a manifest that is being read.</summary>
/// <param name="Marker">A condition on everything in it.</param>
internal sealed record RequirementTarget(RequirementKind Kind, string Group = "", Marker? Marker = null)
{
    public static RequirementTarget Published { get; } = new(RequirementKind.Published);

    public static RequirementTarget Development(string group) =>
        new(RequirementKind.Development, PackageName.Normalize(group));

    /// <summary>setuptools lets the name carry a marker, as <c>name:marker</c>; with no name, it is no extra.</summary>
    public static RequirementTarget Extra(string name)
    {
        var parts = name.Split(':', 2, StringSplitOptions.TrimEntries);
        var group = PackageName.Normalize(parts[0]);
        var marker = parts is [_, var condition] ? MarkerParser.Parse(condition) : null;
        return new(KindOfExtra(group), group, marker);
    }

    private static RequirementKind KindOfExtra(string name)
    {
        if (name.Length == 0)
        {
            return RequirementKind.Published;
        }

        return FileRoles.OfGroup(name) == FileRole.Package ? RequirementKind.Extra : RequirementKind.Development;
    }
}
