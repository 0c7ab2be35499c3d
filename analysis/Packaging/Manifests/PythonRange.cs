using System.Globalization;
using System.Text.RegularExpressions;

namespace Floorwalker.Analysis.Packaging;

/// <summary>The Pythons that one line of a manifest allows.</summary>
internal sealed partial record PythonRange(SpecifierSet Allowed, Origin Origin)
{
    /// <summary>Null when it sets no floor, or allows no Python that is known.</summary>
    public PythonVersions? Supported
    {
        get
        {
            var pythons = PythonVersions.Of(Allowed);
            return Allowed.LowerBound is null || pythons.IsEmpty ? null : pythons;
        }
    }

    /// <summary>Reads <c>Programming Language :: Python :: 3.9</c> as 3.9 or later; null for any other.</summary>
    public static PythonRange? OfClassifier(string classifier, ManifestPosition place)
    {
        var match = Classifier().Match(classifier);
        if (!match.Success)
        {
            return null;
        }

        var minor = int.Parse(match.Groups["minor"].Value, CultureInfo.InvariantCulture);
        var origin = new Origin(place.Path, place.Line, classifier.Trim()) { Kind = OriginKind.Classifier };
        return new(SpecifierSet.Parse($">=3.{minor}"), origin);
    }

    /// <summary>Whether a key looks like a try at <c>requires-python</c> or <c>python_requires</c>.</summary>
    public static bool IsLikeItsKey(string key) => MisspeltKey().IsMatch(key);

    [GeneratedRegex(@"^\s*Programming Language\s*::\s*Python\s*::\s*3\.(?<minor>[0-9]{1,2})\s*$")]
    private static partial Regex Classifier();

    [GeneratedRegex(@"^(?i)(req[a-z]{2,9}[-_ .]?py[a-z]{0,5}|py[a-z]{0,5}[-_ .]?req[a-z]{2,9})$")]
    private static partial Regex MisspeltKey();
}
