using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Semantics;

namespace Floorwalker.Analysis.Checking;

/// <summary>
/// Finds the ignore comments of one file that silence nothing. It runs the rules that they name, whether or not those
/// are selected, so that its answer does not depend on the selection.
/// </summary>
internal sealed class UnusedIgnores(RuleContext context)
{
    private readonly Dictionary<string, HashSet<int>> _linesByRule = [];

    public IEnumerable<Finding> Among(IEnumerable<IgnoreComment> comments)
    {
        // A finding may be missing only because its dependency is.
        var isUnderstood = new Lazy<bool>(() => !HasUnreadImport(context.File));
        foreach (var comment in comments)
        {
            if (comment.Rules is null && !SilencesAnything(comment) && isUnderstood.Value)
            {
                yield return UnusedIgnore.OfBareComment(comment.Span);
            }

            foreach (var name in comment.Rules ?? [])
            {
                var isMistyped = RuleCatalog.Find(name) is null;
                if (isMistyped || (!Silences(comment, name) && isUnderstood.Value))
                {
                    yield return UnusedIgnore.OfName(comment.Span, name);
                }
            }
        }
    }

    private static bool HasUnreadImport(CheckedFile file)
    {
        var floor = file.Environments.Floor;
        return file.Uses.Of<ModuleUse>()
            .Where(import => !import.Module.Name.Contains('.', StringComparison.Ordinal))
            .Any(import => floor.Importer.Import(import.Module, file.In(floor).Module).IsUnknown);
    }

    private bool SilencesAnything(IgnoreComment comment) =>
        RuleCatalog.Checks.Any(entry => Silences(comment, entry.Rule.Id));

    private bool Silences(IgnoreComment comment, string rule)
    {
        if (rule == UnusedIgnore.Rule.Id)
        {
            return true;
        }

        if (!_linesByRule.TryGetValue(rule, out var lines))
        {
            var check = RuleCatalog.Checks.Single(entry => entry.Rule.Id == rule).Check;
            lines = [.. check(context).Select(finding => finding.Span.Line)];
            _linesByRule[rule] = lines;
        }

        var covered = Enumerable.Range(comment.FirstLine, comment.LastLine - comment.FirstLine + 1);
        return lines.Overlaps(covered);
    }
}
