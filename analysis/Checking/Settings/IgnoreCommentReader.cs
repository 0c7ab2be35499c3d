using System.Text.RegularExpressions;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Checking;

/// <summary>Reads the comments that silence rules: Floorwalker's own, and what the author told another tool.</summary>
/// <param name="lines">The file's lines.</param>
internal sealed partial class IgnoreCommentReader(string[] lines)
{
    private static readonly string[] PrivacyRules = ["protected", "private-import"];

    private static readonly string[] TypeCheckerRules =
    [
        "final-override", "final-assign", "invalid-final", "invalid-override", "missing-override", "deprecated",
        .. PrivacyRules,
    ];

    private static readonly string[] RuffPrivacyChecks =
        ["SLF001", "PLC2701", "private-member-access", "import-private-name"];

    private static readonly string[] PylintPrivacyChecks = ["protected-access", "W0212"];

    public IEnumerable<IgnoreComment> Read(Comment comment)
    {
        foreach (Match match in Own().Matches(comment.Text))
        {
            yield return OnItsLine(comment, Listed(match)) with { IsOwn = true };
        }

        if (TypeChecker().IsMatch(comment.Text))
        {
            yield return OnItsLine(comment, TypeCheckerRules);
        }

        if (ForLinter(comment) is { } privacy)
        {
            yield return privacy;
        }
    }

    /// <summary>The names in a comment's list; null when it has none, and so stands for all.</summary>
    private static string[]? Listed(Match match)
    {
        var list = match.Groups["list"];
        return list.Success ? list.Value.Split([',', ' ', '\t'], StringSplitOptions.RemoveEmptyEntries) : null;
    }

    private static bool Allows(Regex directive, Comment comment, string[] checks) =>
        directive.Matches(comment.Text).Any(match => Listed(match)?.Any(checks.Contains) ?? true);

    private IgnoreComment? ForLinter(Comment comment)
    {
        var onItsLine = OnItsLine(comment, PrivacyRules);
        var line = comment.Span.Line;
        if (Allows(Noqa(), comment, RuffPrivacyChecks))
        {
            return onItsLine;
        }

        if (Allows(RuffIgnore(), comment, RuffPrivacyChecks))
        {
            return StandsAlone(comment) ? onItsLine with { LastLine = EndOfImport(line + 1) } : onItsLine;
        }

        if (Allows(PylintDisable(), comment, PylintPrivacyChecks))
        {
            return StandsAlone(comment) ? onItsLine with { LastLine = EndOfBlock(comment) } : onItsLine;
        }

        if (Allows(PylintDisableNext(), comment, PylintPrivacyChecks))
        {
            return onItsLine with { FirstLine = line + 1, LastLine = line + 1 };
        }

        if (Allows(RuffWholeFile(), comment, RuffPrivacyChecks) && StandsAlone(comment))
        {
            return onItsLine with { FirstLine = 1, LastLine = lines.Length };
        }

        return null;
    }

    private IgnoreComment OnItsLine(Comment comment, string[]? rules) =>
        new(comment.Span, comment.Span.Line, EndOfImport(comment.Span.Line), rules, IsOwn: false);

    private bool StandsAlone(Comment comment) => CodeOn(comment.Span.Line).IsWhiteSpace();

    /// <summary>The last line of a <c>from a import (</c> that opens on a line; else that line.</summary>
    private int EndOfImport(int first)
    {
        if (first > lines.Length || !OpenImport().IsMatch(CodeOn(first)))
        {
            return first;
        }

        var last = first;
        while (last < lines.Length && !CodeOn(last).Contains(')'))
        {
            last++;
        }

        return last;
    }

    /// <summary>The line before the first code that is indented less than a comment.</summary>
    private int EndOfBlock(Comment comment)
    {
        var indentation = comment.Span.Column - 1;
        if (indentation == 0)
        {
            return lines.Length;
        }

        for (var line = comment.Span.Line + 1; line <= lines.Length; line++)
        {
            var codeStart = CodeOn(line).IndexOfAnyExcept(' ', '\t');
            if (codeStart >= 0 && codeStart < indentation)
            {
                return line - 1;
            }
        }

        return lines.Length;
    }

    /// <summary>A line up to its first <c>#</c>, which is exact for imports and for indentation.</summary>
    private ReadOnlySpan<char> CodeOn(int line)
    {
        var text = lines[line - 1].AsSpan();
        var commentStart = text.IndexOf('#');
        return commentStart < 0 ? text : text[..commentStart];
    }

    [GeneratedRegex(@"#\s*floorwalker:\s*ignore(?![\w-])(\s*\[(?<list>[^\]]*))?")]
    private static partial Regex Own();

    [GeneratedRegex(@"#\s*(type|pyright|ty):\s*ignore\b")]
    private static partial Regex TypeChecker();

    [GeneratedRegex(@"#\s*(?i:noqa)\b(\s*:(?<list>[\w\s,-]*))?")]
    private static partial Regex Noqa();

    [GeneratedRegex(@"#\s*ruff:\s*ignore(?![\w-])(\s*\[(?<list>[^\]]*))?")]
    private static partial Regex RuffIgnore();

    [GeneratedRegex(@"#\s*ruff:\s*(noqa\b(\s*:(?<list>[\w\s,-]*))?|file-ignore\s*\[(?<list>[^\]]*))")]
    private static partial Regex RuffWholeFile();

    [GeneratedRegex(@"#\s*pylint:\s*disable\s*=(?<list>[\w\s,-]*)")]
    private static partial Regex PylintDisable();

    [GeneratedRegex(@"#\s*pylint:\s*disable-next\s*=(?<list>[\w\s,-]*)")]
    private static partial Regex PylintDisableNext();

    [GeneratedRegex(@"^\s*from\s+[\w.]+\s*import\s*\([^)]*$")]
    private static partial Regex OpenImport();
}
