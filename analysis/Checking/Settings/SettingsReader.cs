using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>Finds the settings in one folder, and turns their keys into <see cref="Settings"/>.</summary>
internal static class SettingsReader
{
    private const string OwnFile = "floorwalker.toml";

    private static readonly string[] Keys =
    [
        "select", "extend-select", "ignore", "exclude", "severity", "per-file-ignores", "fail-on", "protected-scope",
        "friends", "markers",
    ];

    /// <summary>Null when the folder has no settings.</summary>
    public static Settings? Read(ISourceTree tree, string folder)
    {
        foreach (var name in (string[])[OwnFile, "pyproject.toml"])
        {
            var path = TreePath.Join(folder, name);
            if (tree.HasFile(path) && Load(tree, path) is { Exists: true } table)
            {
                return From(new(path, "tool.floorwalker", table), folder);
            }
        }

        return null;
    }

    private static TomlValue Load(ISourceTree tree, string path)
    {
        var isOwnFile = TreePath.Name(path) == OwnFile;
        var holdsSettings = isOwnFile;
        try
        {
            var text = TextDecoding.Decode(tree.Read(path) ?? []).Text;
            if (!isOwnFile && !text.Contains("floorwalker", StringComparison.Ordinal))
            {
                return TomlValue.Missing;
            }

            holdsSettings |= text.Contains("tool.floorwalker", StringComparison.Ordinal);
            var root = TomlFile.Parse(text);
            var isNested = root["tool"]["floorwalker"].Exists && root.Entries.Count == 1;
            return isOwnFile && !isNested ? root : root["tool"]["floorwalker"];
        }
        catch (UnreadableException error)
        {
            // A broken manifest without settings is only unchecked, and its project says so.
            return holdsSettings
                ? throw new CannotRunException($"{Quote.Plain(path)}: {Quote.Plain(error.Message)}", error)
                : TomlValue.Missing;
        }
    }

    private static Settings From(SettingsValue table, string folder)
    {
        table.AllowOnly(Keys);
        var selected = table["select"].Exists ? Rules(table["select"]) : Settings.Default.Selected;
        return new()
        {
            Selected = [.. selected.Union(Rules(table["extend-select"])).Except(Rules(table["ignore"]))],
            Excluded = table["exclude"].Exists
                ? new(folder, table["exclude"].Items.Select(item => Pattern(item.Text, item)), atAnyDepth: true)
                : null,
            Severities = Severities(table["severity"]),
            IgnoredIn = table["per-file-ignores"].Entries
                .SelectMany(entry => Rules(entry).Select(rule => (Rule: rule, Pattern: Pattern(entry.Key, entry))))
                .GroupBy(pair => pair.Rule, pair => pair.Pattern)
                .ToDictionary(
                    patterns => patterns.Key, patterns => new PathPatterns(folder, patterns, atAnyDepth: true)),
            FailOn = table["fail-on"].OneOf("error", "warning", "never") switch
            {
                "never" => null,
                "warning" => Severity.Warning,
                _ => Severity.Error,
            },
            Options = SettingsMarkers.Read(table["markers"]) with
            {
                ProtectedScope = Enum.Parse<ProtectedScope>(
                    table["protected-scope"].OneOf("package", "module", "class") ?? "package", ignoreCase: true),
                Friends = [.. table["friends"].Items.Select(Friends)],
            },
        };
    }

    private static IEnumerable<string> Rules(SettingsValue list) =>
        list.Items.SelectMany(item => Settings.RulesNamed(item.Text, item.Error));

    private static Dictionary<string, Severity> Severities(SettingsValue table)
    {
        var severities = new Dictionary<string, Severity>();
        foreach (var entry in table.Entries)
        {
            foreach (var rule in Settings.RulesNamed(entry.Key, entry.Error))
            {
                severities[rule] = Enum.Parse<Severity>(entry.OneOf("error", "warning", "notice")!, ignoreCase: true);
            }
        }

        return severities;
    }

    private static string[] Friends(SettingsValue group) => group.IsList
        ? [.. group.Items.Select(package => package.Text)]
        : throw group.Error("'friends' must be a list of groups, such as [[\"app\", \"app_plugins\"]]");

    private static string Pattern(string pattern, SettingsValue place) =>
        pattern is "" or ['!', ..] || pattern.AsSpan().ContainsAny("?[{")
        || TreePath.Resolve("", pattern.TrimStart('/')) is null
            ? throw place.Error(
                $"'{Quote.Plain(pattern)}' is not a pattern; write a path in the project, with * or ** in it")
            : pattern;
}
