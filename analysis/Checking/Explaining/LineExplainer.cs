using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Checking;

/// <summary>Explains lines of one file: each use on them, and each finding that is shown or hidden.</summary>
internal sealed class LineExplainer(CheckedFile file, Settings settings)
{
    private readonly RuleContext _context = new(file, settings.Options);
    private readonly Suppressions _suppressions = new(file.Bound.Syntax);

    public Explanation Explain(IReadOnlySet<int> lines)
    {
        var judged = _context.Verdicts
            .Where(entry => lines.Contains(InFile(entry.Key.Use.Span).Line))
            .SelectMany(entry => Explained(entry.Key, entry.Value));
        var judgedUses = file.Needs.Select(apiUse => apiUse.Use).ToHashSet(ReferenceEqualityComparer.Instance);
        var notRun = file.Uses
            .Where(use => lines.Contains(InFile(use.Span).Line) && !judgedUses.Contains(use))
            .Select(AsNotRun)
            .OfType<ExplainedUse>();
        var uses = judged.Concat(notRun)
            .Select(use => use with { Span = InFile(use.Span) })
            .OrderBy(use => use.Span.Line)
            .ThenBy(use => use.Span.Column)
            .DistinctBy(use => (use.Span, use.Name, use.Verdict));
        return new Explanation([.. uses], [.. FindingsOn(lines)], []);
    }

    /// <summary>A use that is not counted, such as a subscript, is shown only when it is too new or guarded.</summary>
    private List<ExplainedUse> Explained(ApiUse apiUse, UseVerdict verdict)
    {
        var use = new UseExplainer(file).Explain(apiUse, verdict);
        var isOfInterest = UseCoverage.IsCounted(apiUse) || use.Verdict is "too-new" or "guarded";
        return isOfInterest ? [use] : [];
    }

    /// <summary>A notebook's lines are asked for, and shown, as they stand in its file.</summary>
    private Span InFile(Span span) => file.Bound.Syntax.Notebook?.InFile(span) ?? span;

    private ExplainedUse? AsNotRun(Use use)
    {
        var isStub = file.Bound.Summary.IsStub;
        var name = use switch
        {
            ModuleUse import => import.Module.Name,
            MemberUse member => member.Member.Name,
            NameUse bare => bare.Name,
            _ => null,
        };
        var isAnnotation = use.FlowContext.Evaluation != Evaluation.Code;
        if (name is null || !(isStub || isAnnotation))
        {
            return null;
        }

        // An import is judged where it stands, so `Path` in an annotation that Python evaluates has nothing to add.
        if (!isStub && use is NameUse && use.FlowContext.Evaluation == Evaluation.Annotation)
        {
            return null;
        }

        var reason = isStub ? "A stub is never run." : "Python does not evaluate this annotation.";
        return new ExplainedUse(file.Path, use.Span, name, "not-run", reason);
    }

    private IEnumerable<ExplainedFinding> FindingsOn(IReadOnlySet<int> lines)
    {
        var findings = RuleCatalog.Checks
            .SelectMany(entry => entry.Check(_context))
            .Where(finding => lines.Contains(InFile(finding.Span).Line))
            .Select(finding => finding with { Path = file.Path, Severity = settings.SeverityOf(finding) });
        return FileCheck.Sorted(findings)
            .Select(finding => new ExplainedFinding(finding.InFileOf(file.Bound.Syntax), WhyHidden(finding)));
    }

    private string? WhyHidden(Finding finding)
    {
        if (settings.Excludes(file.Path))
        {
            return "The settings exclude this file.";
        }

        if (!settings.IsEnabled(finding.Rule, file.Path))
        {
            return $"The rule {Quote.Code(finding.Rule.Id)} is off for this file.";
        }

        if (settings.IgnoredSymbols.Covers(finding))
        {
            return "The setting `ignore-symbols` covers it.";
        }

        return _suppressions.Covers(finding) ? "A comment silences it." : null;
    }
}
