using NuGet.Versioning;

namespace Floorwalker.Analysis.Packaging;

/// <summary>One test in a marker, of a variable against a string.</summary>
/// <param name="isReversed">The string stands on the left.</param>
internal sealed class MarkerComparison(string variable, string comparison, string value, bool isReversed) : Marker
{
    /// <summary>Poetry's <c>python = "^3.9"</c> on a dependency.</summary>
    public static Marker ForPython(SpecifierSet specifier) =>
        new MarkerGroup(isAnd: false, specifier.Alternatives.ConvertAll(AllOf));

    internal override bool Holds(NuGetVersion python, IEnumerable<string> extras, bool ifUnknown)
    {
        switch (variable)
        {
            case "extra":
                var wanted = PackageName.Normalize(value);
                return extras.DefaultIfEmpty("").Any(extra => Compare(PackageName.Normalize(extra), wanted));
            case "python_version":
                return Compare($"{python.Major}.{python.Minor}", value);
            case "python_full_version":
                var named = SpecifierSet.TryParse(value, out var versions) ? versions : SpecifierSet.Any;
                var answers = PythonVersions.PatchesToTry(python, named).Select(patch => Compare(patch.Text, value));
                return ifUnknown ? answers.Contains(true) : !answers.Contains(false);
            default:
                return ifUnknown;
        }
    }

    private static Marker AllOf(List<Clause> clauses) => new MarkerGroup(isAnd: true, clauses.ConvertAll(Of));

    private static Marker Of(Clause clause)
    {
        // `==3.9` is meant for all of 3.9's patch releases.
        var isWholeSeries = clause is { Version.Release.Count: 2, Operator: "==" or "!=" };
        var tested = isWholeSeries ? "python_version" : "python_full_version";
        return new MarkerComparison(tested, clause.Operator, clause.Operand, isReversed: false);
    }

    private bool Compare(string actual, string given)
    {
        var (left, right) = isReversed ? (given, actual) : (actual, given);
        if (comparison is "in" or "not in")
        {
            var isIn = right.Contains(left, StringComparison.Ordinal);
            return comparison == "in" ? isIn : !isIn;
        }

        if (variable != "extra" && ReleaseVersion.TryParse(left, out var version)
            && SpecifierSet.TryParse(comparison + right, out var specifier))
        {
            return specifier.Contains(version);
        }

        var order = string.CompareOrdinal(left, right);
        return comparison switch
        {
            "<" => order < 0,
            "<=" => order <= 0,
            ">" => order > 0,
            ">=" => order >= 0,
            "!=" => order != 0,
            _ => order == 0,
        };
    }
}
