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
        "friends", "markers", "strict", "accept-unchecked", "ignore-symbols", "baseline", "python", "floors",
    ];

    /// <summary>Whether a file of this name can hold settings.</summary>
    public static bool MayHoldSettings(string path) => TreePath.Name(path) is OwnFile or "pyproject.toml";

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
        catch (UnreadableException error) when (holdsSettings)
        {
            throw new CannotRunException($"{Quote.Plain(path)}: {Quote.Plain(error.Message)}", error);
        }
        catch (UnreadableException)
        {
            // A broken manifest without settings is only unchecked, and its project says so.
            return TomlValue.Missing;
        }
    }

    private static Settings From(SettingsValue table, string folder)
    {
        table.AllowOnly(Keys);
        return new Settings
        {
            Folder = folder,
            Selected = Selection(table),
            Excluded = Exclusions(table["exclude"], folder),
            Severities = Severities(table["severity"]),
            IgnoredIn = PerFileIgnores(table["per-file-ignores"], folder),
            FailOn = FailingSeverity(table["fail-on"]),
            Strict = table["strict"].IsTrue,
            Baseline = PathInTree(table["baseline"], folder),
            AcceptedUnchecked = [.. table["accept-unchecked"].Items.Select(item => PackageName.Normalize(item.Text))],
            IgnoredSymbols = IgnoredSymbols.Read(table["ignore-symbols"]),
            Floors = FloorOverrides.Read(table, folder),
            Options = Options(table),
        };
    }

    private static HashSet<string> Selection(SettingsValue table)
    {
        var selected = table["select"].Exists ? Rules(table["select"]) : Settings.Default.Selected;
        var added = Rules(table["extend-select"]);
        var ignored = Rules(table["ignore"]);
        return [.. selected.Union(added).Except(ignored)];
    }

    private static PathPatterns? Exclusions(SettingsValue list, string folder)
    {
        if (!list.Exists)
        {
            return null;
        }

        var patterns = list.Items.Select(item => Settings.ValidPattern(item.Text, item.Error));
        return new PathPatterns(folder, patterns, atAnyDepth: true);
    }

    private static Dictionary<string, PathPatterns> PerFileIgnores(SettingsValue table, string folder)
    {
        var byRule =
            from entry in table.Entries
            from rule in Rules(entry)
            group Settings.ValidPattern(entry.Key, entry.Error) by rule;
        return byRule.ToDictionary(
            patterns => patterns.Key,
            patterns => new PathPatterns(folder, patterns, atAnyDepth: true));
    }

    private static Severity? FailingSeverity(SettingsValue value) => value.OneOf("error", "warning", "never") switch
    {
        "never" => null,
        "warning" => Severity.Warning,
        _ => Severity.Error,
    };

    private static string? PathInTree(SettingsValue value, string folder)
    {
        if (!value.Exists)
        {
            return null;
        }

        return TreePath.Resolve(folder, value.Text)
            ?? throw value.Error($"'{Quote.Plain(value.Text)}' is not a path in the project");
    }

    private static RuleOptions Options(SettingsValue table)
    {
        var scope = table["protected-scope"].OneOf("package", "module", "class") ?? "package";
        return SettingsMarkers.Read(table["markers"]) with
        {
            ProtectedScope = Enum.Parse<ProtectedScope>(scope, ignoreCase: true),
            Friends = [.. table["friends"].Items.Select(Friends)],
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

    private static string[] Friends(SettingsValue group)
    {
        if (!group.IsList)
        {
            throw group.Error("'friends' must be a list of groups, such as [[\"app\", \"app_plugins\"]]");
        }

        return [.. group.Items.Select(package => package.Text)];
    }
}
