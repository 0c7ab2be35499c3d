using Floorwalker.Analysis.Syntax;

namespace Floorwalker.Analysis.Checking;

/// <summary>A comment that silences some rules on some lines.</summary>
/// <param name="Rules">Their ids, as they are spelt; null for every rule.</param>
/// <param name="IsOwn">It is Floorwalker's own comment, and not one for another tool.</param>
internal sealed record IgnoreComment(Span Span, int FirstLine, int LastLine, string[]? Rules, bool IsOwn)
{
    public bool Silences(string rule) => Rules is null || Rules.Contains(rule);
}
