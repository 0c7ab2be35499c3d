using Floorwalker.Analysis.Packaging;
using Floorwalker.Analysis.Rules;

namespace Floorwalker.Review.Wording;

/// <summary>Writes places, declarations and rules as Markdown links.</summary>
/// <param name="toLine">The address of a line of the reviewed commit.</param>
/// <param name="toOrigin">The address of a declaration, which may stand in another commit.</param>
/// <param name="docs">Where the operator publishes the manual, if anywhere.</param>
internal sealed class Links(Func<string, int, string> toLine, Func<Origin, string> toOrigin, Uri? docs)
{
    /// <summary>A list of one file's lines is cut short after so many.</summary>
    public const int MostLines = 10;

    public bool HasDocs => docs is not null;

    /// <summary>"line 3", or "lines 3, 8 and 12". In a notebook, each has its cell.</summary>
    public static string Lines(IEnumerable<Finding> findings, Func<int, string>? write = null)
    {
        var lines = findings.DistinctBy(finding => finding.Span.Line).ToList();
        var shown = lines.Take(MostLines).Select(Number).ToList();
        if (lines.Count > MostLines)
        {
            shown.Add($"{lines.Count - MostLines} more");
        }

        var noun = lines.Count == 1 ? "line" : "lines";
        return $"{noun} {Prose.And(shown)}";

        string Number(Finding finding)
        {
            var line = finding.Span.Line;
            return (write?.Invoke(line) ?? $"{line}") + CellOf(finding);
        }
    }

    /// <summary>"`app.py` line 3", or "`app.py` lines 3 and 8", for findings of one file.</summary>
    public string Place(IReadOnlyList<Finding> findings)
    {
        var path = findings[0].Path;
        var firstLine = findings[0].Span.Line;
        if (findings.All(finding => finding.Span.Line == firstLine))
        {
            return $"[{Prose.Code(path)} line {firstLine}]({toLine(path, firstLine)}){CellOf(findings[0])}";
        }

        return $"{Prose.Code(path)} {Lines(findings, line => $"[{line}]({toLine(path, line)})")}";
    }

    /// <param name="markdown">The link's text, which stands alone when there is no origin.</param>
    public string Declaration(string markdown, Origin? origin) =>
        origin is null ? markdown : $"[{markdown}]({toOrigin(origin)})";

    /// <summary>The sentence on where the floor is declared, with its place linked, and a space after it.</summary>
    public string Provenance(Finding finding)
    {
        if (finding is not { Origin: { } origin, Provenance: { } sentence })
        {
            return "";
        }

        var place = $"{Quote.Code(origin.Path)} line {origin.Line}";
        if (!sentence.StartsWith(place, StringComparison.Ordinal))
        {
            return $"{Prose.Of(sentence)} ";
        }

        return $"{Declaration(Prose.Of(place), origin)}{Prose.Of(sentence[place.Length..])} ";
    }

    /// <summary>A rule's name, linked to its page if the manual is published.</summary>
    public string Name(Rule rule) => docs is null ? rule.Id : $"[{rule.Id}]({docs.AbsoluteUri}rules/{rule.Id}.md)";

    private static string CellOf(Finding finding) => finding.Cell is { } place ? $" (cell {place.Cell})" : "";
}
