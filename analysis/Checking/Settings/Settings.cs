using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Checking;

/// <summary>What a project asks of a check. docs/settings.md describes each key.</summary>
public sealed record Settings
{
    private const string EveryRule = "all";

    public static Settings Default { get; } = new();

    /// <summary>The least severity that fails a check; null for never.</summary>
    public Severity? FailOn { get; init; } = Severity.Error;

    public RuleOptions Options { get; init; } = new();

    internal HashSet<string> Selected { get; init; } =
        [.. RuleCatalog.All.Where(rule => rule.OnByDefault).Select(rule => rule.Id)];

    internal Dictionary<string, Severity>? Severities { get; init; }

    internal PathPatterns? Excluded { get; init; }

    /// <summary>By rule.</summary>
    internal Dictionary<string, PathPatterns>? IgnoredIn { get; init; }

    /// <summary>Reads the nearest settings at or above a folder, which is the tree's root unless given.</summary>
    /// <exception cref="CannotRunException">They are not valid; the message has the file and the line.</exception>
    public static Settings Read(ISourceTree tree, string folder = "") =>
        SettingsReader.Read(tree, folder) ?? (folder.Length == 0 ? Default : Read(tree, TreePath.Parent(folder)));

    /// <summary>
    /// Applies <c>--select</c>, which replaces the file's choice of rules unless empty, and <c>--ignore</c>.
    /// </summary>
    /// <exception cref="CannotRunException">A rule is unknown.</exception>
    public Settings Override(IEnumerable<string>? select, IEnumerable<string>? ignore)
    {
        var selected = FromOption("--select", select);
        var ignored = FromOption("--ignore", ignore);
        return this with { Selected = [.. (selected.Count > 0 ? selected : Selected).Except(ignored)] };
    }

    public bool IsEnabled(Rule rule, string path) =>
        Selected.Contains(rule.Id) && IgnoredIn?.GetValueOrDefault(rule.Id)?.Matches(path) != true;

    public Severity SeverityOf(Rule rule) => Severities?.GetValueOrDefault(rule.Id, rule.Severity) ?? rule.Severity;

    public bool Excludes(string path) => Excluded?.Matches(path) ?? false;

    /// <summary>The ids that a name stands for: one rule's, or all.</summary>
    internal static IReadOnlyList<string> RulesNamed(string name, Func<string, CannotRunException> error)
    {
        string[] ids = [.. RuleCatalog.All.Select(rule => rule.Id)];
        return name.Equals(EveryRule, StringComparison.OrdinalIgnoreCase) ? ids
            : ids.Contains(name) ? [name]
            : throw error(NearName.Unknown("rule", name, ids));
    }

    private static HashSet<string> FromOption(string option, IEnumerable<string>? values) =>
    [
        .. (values ?? [])
            .SelectMany(
                value => value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))
            .SelectMany(name => RulesNamed(name, problem => new($"{option}: {problem}"))),
    ];
}
