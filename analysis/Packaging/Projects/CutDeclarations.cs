using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Packaging;

/// <summary>Names the dependencies whose declarations are too many to be combined in full.</summary>
internal static class CutDeclarations
{
    /// <summary>Up to this many alternatives cannot multiply past the limit, however they are grouped.</summary>
    private const int FewAlternatives = 9;

    public static IEnumerable<Unchecked> In(IEnumerable<DeclaredRequirement> requirements)
    {
        foreach (var declarations in requirements.GroupBy(declared => declared.Key))
        {
            if (declarations.ElementAtOrDefault(Precedence.MaxDeclarations) is { } unread)
            {
                yield return Note(unread, $"is declared more than {Precedence.MaxDeclarations} times");
            }
            else if (LosesAlternatives(declarations))
            {
                var problem = $"has more than {SpecifierSet.MaxAlternatives} alternative ranges";
                yield return Note(declarations.First(), problem);
            }
        }
    }

    private static bool LosesAlternatives(IEnumerable<DeclaredRequirement> declarations)
    {
        if (declarations.Sum(declared => declared.Requirement.Specifier.Alternatives.Count) <= FewAlternatives)
        {
            return false;
        }

        var combined = PythonVersions.All.Members.Select(python => Precedence.Combine(declarations, python));
        return combined.Any(declared => declared?.Requirement.Specifier.IsCut == true);
    }

    private static Unchecked Note(DeclaredRequirement declared, string problem)
    {
        var reason = $"line {declared.Origin.Line}: {declared.Requirement.Name} {problem}, and the rest are not read";
        return new(declared.Origin.Path, reason, Partly: true);
    }
}
