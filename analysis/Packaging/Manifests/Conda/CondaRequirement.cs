using System.Text.RegularExpressions;

namespace Floorwalker.Analysis.Packaging;

/// <summary>
/// A requirement in conda's words, such as <c>numpy>=1.21</c>, <c>numpy 1.21.*</c> or
/// <c>conda-forge::numpy=1.21.6=py39_0</c>.
/// </summary>
/// <param name="Lead">What stands before the version: any channel, the name, and spaces.</param>
/// <param name="Version">As it is spelt; empty when there is none.</param>
/// <param name="IsEditable">Nothing follows the version. A build string belongs to that one version.</param>
internal sealed partial record CondaRequirement(string Name, string Lead, string Version, bool IsEditable)
{
    public bool IsPython => Name == "python";

    /// <summary>Null when the text does not start with a package's name, as an archive's address does not.</summary>
    public static CondaRequirement? Parse(string text)
    {
        var match = Grammar().Match(text);
        if (!match.Success)
        {
            return null;
        }

        var name = match.Groups["name"].Value.ToLowerInvariant();
        var rest = match.Groups["rest"].Value;
        var lead = text[..^rest.Length];
        if (rest.StartsWith('['))
        {
            return new(name, lead, VersionInBrackets().Match(rest).Groups["version"].Value, IsEditable: false);
        }

        var version = BuildString().Replace(rest, "");
        return new(name, lead, version, IsEditable: version == rest);
    }

    /// <summary>The versions that it allows; null when they cannot be read.</summary>
    public SpecifierSet? Allowed()
    {
        // To conda, `=1.21` and `1.21` stand for the whole series.
        var series = Series().Match(Version);
        var text = series.Success ? $"=={series.Groups["numbers"].Value}.*" : Version;
        return SpecifierSet.TryParse(text, out var allowed) ? allowed : null;
    }

    [GeneratedRegex(@"^(\S+::)?(?<name>[\w.-]+)\s*(?<rest>|[\d=<>!~*\[].*)$", RegexOptions.NonBacktracking)]
    private static partial Regex Grammar();

    [GeneratedRegex(@"(?<=[\w*])(=|\s+)[\w*.+]+$")]
    private static partial Regex BuildString();

    [GeneratedRegex("""\bversion=('(?<version>[^']*)'|"(?<version>[^"]*)"|(?<version>[^,\]]*))""")]
    private static partial Regex VersionInBrackets();

    [GeneratedRegex(@"^=?\s*(?<numbers>\d+(\.\d+)*)$")]
    private static partial Regex Series();
}
