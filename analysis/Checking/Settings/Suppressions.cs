using Floorwalker.Analysis.Rules;
using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Checking;

/// <summary>One file's ignore comments, applied to its findings. Nothing is read until a finding asks.</summary>
internal sealed class Suppressions(SyntaxTree syntax)
{
    /// <summary>The file's lines, without their ends.</summary>
    public string[] Lines => field ??= syntax.Text.Split('\n');

    /// <summary>Floorwalker's own comments.</summary>
    public IEnumerable<IgnoreComment> Own => All.Where(comment => comment.IsOwn);

    private List<IgnoreComment> All => field ??= [.. syntax.Comments.SelectMany(new IgnoreCommentReader(Lines).Read)];

    private ILookup<int, IgnoreComment> ForOneLine =>
        field ??= All.Where(comment => comment.FirstLine == comment.LastLine).ToLookup(comment => comment.FirstLine);

    private List<IgnoreComment> ForSeveralLines =>
        field ??= All.FindAll(comment => comment.FirstLine < comment.LastLine);

    public bool Covers(Finding finding) => At(finding.Span.Line).Any(comment => Silences(comment, finding.Rule));

    /// <summary>Adds to a finding's advice when the comment on its line names no rule that exists.</summary>
    public Finding WithHint(Finding finding)
    {
        var mistyped = At(finding.Span.Line)
            .SelectMany(comment => comment.Rules ?? [])
            .FirstOrDefault(name => RuleCatalog.Find(name) is null);
        if (mistyped is null || finding.Rule == UnusedIgnore.Rule)
        {
            return finding;
        }

        var hint = $"The ignore comment names {Quote.Code(mistyped)}, which is no rule; "
            + $"this one is {Quote.Code(finding.Rule.Id)}.";
        return finding with { Advice = $"{finding.Advice} {hint}".TrimStart() };
    }

    /// <summary>A bare comment cannot excuse itself for silencing nothing.</summary>
    private static bool Silences(IgnoreComment comment, Rule rule)
    {
        if (rule == UnusedIgnore.Rule && comment.Rules is null)
        {
            return false;
        }

        return comment.Silences(rule.Id);
    }

    private IEnumerable<IgnoreComment> At(int line) => ForOneLine[line].Concat(
        ForSeveralLines.Where(comment => comment.FirstLine <= line && line <= comment.LastLine));
}
