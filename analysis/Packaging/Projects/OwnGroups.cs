using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// A project's extras and groups, which its requirements can ask for: <c>app[svg]</c>, or <c>-e .[test]</c>.
/// </summary>
internal sealed class OwnGroups(Declarations project)
{
    private const int Deepest = 20;

    private readonly string? _key = project.Name is null ? null : PackageName.Normalize(project.Name);
    private readonly ILookup<string, DeclaredRequirement> _byName = project.Requirements.ToLookup(one => one.Group);

    /// <summary>Says where <see cref="Expand"/> first met a limit, if it did.</summary>
    public Unchecked? Cut { get; private set; }

    /// <summary>
    /// Puts what each mention of the project asks for in its place, as part of the mention's own group.
    /// </summary>
    public List<DeclaredRequirement> Expand(IEnumerable<DeclaredRequirement> requirements)
    {
        var expanded = new List<DeclaredRequirement>();
        var asked = new HashSet<(string By, string Group)>();
        var waiting = new Queue<(DeclaredRequirement, int Depth)>(requirements.Select(one => (one, 0)));
        var room = Declarations.MostRequirements * 10;
        while (waiting.TryDequeue(out var next))
        {
            var (one, depth) = next;
            if (one.Key != _key && one.Requirement.Source != new RequirementSource(SourceKind.Path, project.Folder))
            {
                expanded.Add(one);
                continue;
            }

            // Another extra's floors already count by themselves, and no extra lends the package a test's floors.
            var isFollowed = one.Kind == RequirementKind.Development && depth < Deepest;
            if (one.Kind == RequirementKind.Development && (depth >= Deepest || room <= 0))
            {
                var limit = $"more than {Deepest} deep, or for more than {Declarations.MostRequirements * 10} requirements";
                var reason = $"line {one.Origin.Line}: groups ask for one another {limit}, and the rest are not read";
                Cut ??= new(one.Origin.Path, reason, Partly: true);
            }

            var groups = one.Requirement.Extras.Where(group => isFollowed && room > 0 && asked.Add((one.Group, group)));
            foreach (var inner in groups.SelectMany(group => _byName[group]))
            {
                room--;
                var marker = Marker.Both(one.Requirement.Marker, inner.Requirement.Marker);
                var held = inner with { Requirement = inner.Requirement with { Marker = marker } };
                waiting.Enqueue((held with { Kind = one.Kind, Group = one.Group, Lifts = true }, depth + 1));
            }
        }

        return expanded;
    }
}
