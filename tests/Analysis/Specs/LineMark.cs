using Floorwalker.Analysis.Checking;

namespace Floorwalker.Analysis.Tests.Specs;

/// <summary>
/// A comment in a specification that says what must hold of its line. Besides <c># reported:</c>, there are
/// <c># revealed: TYPE</c> for the receiver of the line's last attribute, and <c># silent: WHY</c>, which tells a line
/// that is guarded from one that was merely not understood.
/// </summary>
internal sealed record LineMark(string Path, int Line, string Kind, string Text)
{
    /// <summary>Describes each <c>silent</c> and <c>revealed</c> mark that does not hold.</summary>
    public static IEnumerable<string> Unmet(IEnumerable<LineMark> marks, SampleProject project)
    {
        var wanted = marks.Where(mark => mark.Kind != "reported").ToList();
        if (wanted.Count == 0)
        {
            return [];
        }

        var request = project.Request with { Paths = [.. wanted.Select(mark => mark.Path).Distinct()] };
        var lines = wanted.Select(mark => mark.Line).ToHashSet();
        var explanation = project.Checker.Explain(request, lines, CancellationToken.None);
        return wanted.Select(mark => mark.Objection(explanation)).OfType<string>();
    }

    private static string VerdictOf(ExplainedUse use) => $"{use.Verdict} {use.Cause}".TrimEnd();

    private string? Objection(Explanation explanation)
    {
        var claim = $"{Path}:{Line} is marked '{Kind}: {Text}'";
        var uses = explanation.Uses.Where(use => use.Path == Path && use.Span.Line == Line).ToList();
        if (Kind == "revealed")
        {
            var receiver = uses.LastOrDefault(use => !use.Name.EndsWith('='))?.Receiver ?? "unknown";
            return receiver == Text ? null : $"{claim}, but the receiver is {receiver}";
        }

        if (IsSilentAsMarked(uses, explanation))
        {
            return null;
        }

        var found = uses.Select(use => $"`{use.Name}` is {VerdictOf(use)}").DefaultIfEmpty("the line has no use");
        return $"{claim}, but {string.Join(", ", found)}";
    }

    private bool IsSilentAsMarked(List<ExplainedUse> uses, Explanation explanation) => Text switch
    {
        "present" => uses.Count > 0 && uses.TrueForAll(use => use.Verdict == "present"),
        "ignored" => explanation.Findings.Any(IsHiddenHere),
        _ => uses.Exists(use => use.Verdict == Text || VerdictOf(use) == Text),
    };

    private bool IsHiddenHere(ExplainedFinding found) =>
        found.HiddenBecause is not null && (found.Finding.Path, found.Finding.Span.Line) == (Path, Line);
}
