using System.Collections.Immutable;
using System.Text.RegularExpressions;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Checking;

/// <summary>The comments that silence a line: Floorwalker's own, and what its author told another tool.</summary>
internal sealed partial class Suppressions(ImmutableArray<Comment> comments)
{
    private ILookup<int, string> ByLine =>
        field ??= comments.ToLookup(comment => comment.Span.Line, comment => comment.Text);

    public bool Covers(Finding finding) => ByLine[finding.Span.Line].Any(comment => Silences(comment, finding.Rule.Id));

    private static bool Silences(string comment, string rule) => Ignores(comment, rule) || rule switch
    {
        "final-override" or "final-assign" or "invalid-final" or "invalid-override" or "missing-override"
            or "deprecated" => TypeChecker().IsMatch(comment),
        "protected" or "private-import" =>
            TypeChecker().IsMatch(comment) || NoqaAllowsPrivate(comment) || PylintAllowsPrivate(comment),
        _ => false,
    };

    private static bool Ignores(string comment, string rule) => Own().Matches(comment).Any(
        match => !match.Groups["rules"].Success || Listed(match, "rules").Contains(rule));

    private static bool NoqaAllowsPrivate(string comment) => Noqa().Matches(comment).Any(
        match => !match.Groups["codes"].Success || Listed(match, "codes").Any(code => code is "SLF001" or "PLC2701"));

    private static bool PylintAllowsPrivate(string comment) => Pylint().Matches(comment).Any(
        match => Listed(match, "checks").Any(check => check is "protected-access" or "W0212"));

    private static string[] Listed(Match match, string group) =>
        match.Groups[group].Value.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"#\s*floorwalker:\s*ignore(?![\w-])(\s*\[(?<rules>[^\]]*))?")]
    private static partial Regex Own();

    [GeneratedRegex(@"#\s*(type|pyright):\s*ignore\b")]
    private static partial Regex TypeChecker();

    [GeneratedRegex(@"#\s*(?i:noqa)\b(\s*:(?<codes>[\sA-Z0-9,]*))?")]
    private static partial Regex Noqa();

    [GeneratedRegex(@"#\s*pylint:\s*disable\s*=(?<checks>[\w\s,-]*)")]
    private static partial Regex Pylint();
}
