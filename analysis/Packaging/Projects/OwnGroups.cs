using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// A project's extras and groups, which its requirements can ask for: <c>app[svg]</c>, or <c>-e .[test]</c>.
/// </summary>
internal sealed class OwnGroups(Declarations project)
{
    /// <summary>How many groups deep one requirement may be.</summary>
    private const int MaxNesting = 20;

    /// <summary>How many requirements may be copied from one group into another.</summary>
    private const int MaxCopies = 100_000;

    private readonly ILookup<string, DeclaredRequirement> _byGroup =
        project.Requirements.ToLookup(declared => declared.Group);

    private readonly HashSet<(string By, string Group)> _included = [];
    private int _copies;

    /// <summary>Says where <see cref="Expand"/> first met a limit, if it did.</summary>
    public Unchecked? Cut { get; private set; }

    /// <summary>Replaces each mention of the project by what it asks for, as part of the mention's group.</summary>
    public List<DeclaredRequirement> Expand(IEnumerable<DeclaredRequirement> requirements)
    {
        var expanded = new List<DeclaredRequirement>();
        var level = requirements.ToList();
        for (var nesting = 0; level.Count > 0; nesting++)
        {
            expanded.AddRange(level.Where(declared => !IsOwn(declared)));

            // Another extra's floors already count by themselves, and no extra lends the package a test's floors.
            var mentions = level.Where(declared => IsOwn(declared) && declared.Kind == RequirementKind.Development);
            level = [.. mentions.SelectMany(mention => AskedForBy(mention, nesting))];
        }

        return expanded;
    }

    private static DeclaredRequirement CopyInto(DeclaredRequirement mention, DeclaredRequirement inner)
    {
        var marker = Marker.Both(mention.Requirement.Marker, inner.Requirement.Marker);
        return inner with
        {
            Requirement = inner.Requirement with { Marker = marker },
            Kind = mention.Kind,
            Group = mention.Group,
            Lifts = true,
        };
    }

    private bool IsOwn(DeclaredRequirement declared) =>
        declared.Key == project.Key
        || declared.Requirement.Source == new RequirementSource(SourceKind.Path, project.Folder);

    private List<DeclaredRequirement> AskedForBy(DeclaredRequirement mention, int nesting)
    {
        var copies = new List<DeclaredRequirement>();
        foreach (var group in mention.Requirement.Extras)
        {
            if (nesting >= MaxNesting || _copies >= MaxCopies)
            {
                NoteCut(mention.Origin);
                break;
            }

            var isFirstMention = _included.Add((mention.Group, group));
            if (isFirstMention)
            {
                copies.AddRange(_byGroup[group].Select(inner => CopyInto(mention, inner)));
                _copies += _byGroup[group].Count();
            }
        }

        return copies;
    }

    private void NoteCut(Origin origin)
    {
        var limit = $"more than {MaxNesting} deep, or for more than {MaxCopies} requirements";
        var reason = $"line {origin.Line}: groups ask for one another {limit}, and the rest are not read";
        Cut ??= new(origin.Path, reason, Partly: true);
    }
}
