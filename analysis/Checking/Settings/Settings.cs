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

    /// <summary>Whether a check fails when something could not be checked, or has no floor at all.</summary>
    public bool Strict { get; init; }

    /// <summary>The baseline's path in the tree, if the settings name one.</summary>
    public string? Baseline { get; init; }

    public RuleOptions Options { get; init; } = new();

    /// <summary>The folder of the file that these were read from; null when there is none.</summary>
    internal string? Folder { get; init; }

    internal HashSet<string> Selected { get; init; } =
        [.. RuleCatalog.All.Where(rule => rule.OnByDefault).Select(rule => rule.Id)];

    internal Dictionary<string, Severity>? Severities { get; init; }

    internal PathPatterns? Excluded { get; init; }

    /// <summary>By rule.</summary>
    internal Dictionary<string, PathPatterns>? IgnoredIn { get; init; }

    /// <summary>The normalised names of the dependencies that may stay unchecked.</summary>
    internal IReadOnlyList<string> AcceptedUnchecked { get; init; } = [];

    internal IgnoredSymbols IgnoredSymbols { get; init; } = IgnoredSymbols.None;

    /// <summary>What the <c>python</c> and <c>floors</c> settings give.</summary>
    internal FloorOverrides Floors { get; init; } = FloorOverrides.None;

    private FloorOverrides FloorsByOption { get; init; } = FloorOverrides.None;

    private PathPatterns? ExcludedByOption { get; init; }

    /// <summary>A text that is equal only for settings that exclude the same paths.</summary>
    internal string Exclusions => $"{Excluded}\0{ExcludedByOption}";

    private HashSet<string> SelectedByOption { get; init; } = [];

    private HashSet<string> IgnoredByOption { get; init; } = [];

    /// <summary>Reads the nearest settings at or above a folder, which is the tree's root unless given.</summary>
    /// <exception cref="CannotRunException">They are not valid; the message has the file and the line.</exception>
    public static Settings Read(ISourceTree tree, string folder = "")
    {
        if (SettingsReader.Read(tree, folder) is { } own)
        {
            return own;
        }

        return folder.Length == 0 ? Default : Read(tree, TreePath.Parent(folder));
    }

    /// <summary>
    /// Applies <c>--select</c>, which replaces the file's choice of rules unless empty, and <c>--ignore</c>.
    /// </summary>
    /// <exception cref="CannotRunException">A rule is unknown.</exception>
    public Settings Override(IEnumerable<string>? select, IEnumerable<string>? ignore)
    {
        var selected = FromOption("--select", select);
        var ignored = FromOption("--ignore", ignore);
        if (selected.Count > 0)
        {
            return this with { SelectedByOption = selected, IgnoredByOption = ignored };
        }

        return this with { IgnoredByOption = [.. IgnoredByOption, .. ignored] };
    }

    /// <summary>Applies <c>--exclude</c>, whose patterns start from a folder and add to the file's.</summary>
    /// <exception cref="CannotRunException">A pattern is not valid.</exception>
    public Settings Exclude(string folder, IEnumerable<string> patterns)
    {
        var valid = CommaSeparated(patterns)
            .Select(pattern => ValidPattern(pattern, problem => new($"--exclude: {problem}")))
            .ToList();
        if (valid.Count == 0)
        {
            return this;
        }

        return this with { ExcludedByOption = new PathPatterns(folder, valid, atAnyDepth: true) };
    }

    /// <summary>Applies <c>--python</c> and <c>--floor</c>, which beat both the manifests and the settings.</summary>
    /// <exception cref="CannotRunException">A value is not a floor.</exception>
    public Settings WithFloors(string? python, IEnumerable<string> floors) =>
        this with { FloorsByOption = FloorOverrides.FromOptions(python, floors) };

    public bool IsEnabled(Rule rule, string path)
    {
        var selected = SelectedByOption.Count > 0 ? SelectedByOption : Selected;
        if (!selected.Contains(rule.Id) || IgnoredByOption.Contains(rule.Id))
        {
            return false;
        }

        var spared = IgnoredIn?.GetValueOrDefault(rule.Id);
        return spared is null || !spared.Matches(path);
    }

    public Severity SeverityOf(Rule rule) => Severities?.GetValueOrDefault(rule.Id, rule.Severity) ?? rule.Severity;

    public bool Excludes(string path) => Excluded?.Matches(path) == true || ExcludedByOption?.Matches(path) == true;

    /// <summary>A finding that its rule has made milder than the rule's default is never made graver.</summary>
    internal Severity SeverityOf(Finding finding)
    {
        if (Severities is null || !Severities.TryGetValue(finding.Rule.Id, out var configured))
        {
            return finding.Severity;
        }

        var isSoftened = finding.Severity < finding.Rule.Severity;
        return isSoftened && finding.Severity < configured ? finding.Severity : configured;
    }

    /// <summary>These settings, with the command line's options that the run's settings were given.</summary>
    internal Settings WithOptionsOf(Settings run) => this with
    {
        SelectedByOption = run.SelectedByOption,
        IgnoredByOption = run.IgnoredByOption,
        FloorsByOption = run.FloorsByOption,
    };

    /// <summary>A project with the floors that these settings and the command line give it.</summary>
    internal Project ApplyFloorsTo(Project project) => FloorsByOption.ApplyTo(Floors.ApplyTo(project));

    /// <summary>The ids that a name stands for: one rule's, or all.</summary>
    internal static IReadOnlyList<string> RulesNamed(string name, Func<string, CannotRunException> error)
    {
        string[] ids = [.. RuleCatalog.All.Select(rule => rule.Id)];
        if (name.Equals(EveryRule, StringComparison.OrdinalIgnoreCase))
        {
            return ids;
        }

        if (!ids.Contains(name))
        {
            throw error(NearName.Unknown("rule", name, ids));
        }

        return [name];
    }

    internal static string ValidPattern(string pattern, Func<string, CannotRunException> error)
    {
        var isUnsupported = pattern is "" or ['!', ..] || pattern.AsSpan().ContainsAny("?[{");
        var leavesTree = TreePath.Resolve("", pattern.TrimStart('/')) is null;
        if (isUnsupported || leavesTree)
        {
            throw error($"'{Quote.Plain(pattern)}' is not a pattern; write a path in the project, with * or ** in it");
        }

        return pattern;
    }

    private static HashSet<string> FromOption(string option, IEnumerable<string>? values)
    {
        var names = CommaSeparated(values ?? []);
        return [.. names.SelectMany(name => RulesNamed(name, problem => new($"{option}: {problem}")))];
    }

    private static IEnumerable<string> CommaSeparated(IEnumerable<string> values) => values.SelectMany(
        value => value.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries));
}
