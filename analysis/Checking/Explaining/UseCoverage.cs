using Floorwalker.Analysis.Binding;
using Floorwalker.Analysis.Semantics;
using Floorwalker.Analysis.Types;

namespace Floorwalker.Analysis.Checking;

/// <summary>How many of the uses that might be of a dependency or of Python got an answer.</summary>
/// <param name="Unknown">The rest, by why they are unknown, the commonest first.</param>
public sealed record UseCoverage(int Resolved, IReadOnlyList<UnknownUses> Unknown)
{
    public static UseCoverage None { get; } = new(0, []);

    public int Uses => Resolved + Unknown.Sum(unknown => unknown.Count);

    internal static UseCoverage Of(IReadOnlyDictionary<ApiUse, UseVerdict> verdicts)
    {
        var resolved = 0;
        var unknown = new Dictionary<UnknownReason, int>(ReferenceEqualityComparer.Instance);
        foreach (var (apiUse, verdict) in verdicts)
        {
            if (!IsCounted(apiUse) || IsOfProject(verdict))
            {
                continue;
            }

            if (verdict is { Kind: UseVerdictKind.Unknown, Reason: { } reason })
            {
                unknown[reason] = unknown.GetValueOrDefault(reason) + 1;
            }
            else
            {
                resolved++;
            }
        }

        return new(resolved, [.. unknown.Select(row => new UnknownUses(row.Key.Id, row.Key.Sentence, row.Value))]);
    }

    internal static UseCoverage Sum(IReadOnlyList<UseCoverage> parts)
    {
        var unknown = parts.SelectMany(part => part.Unknown)
            .GroupBy(row => row.Cause)
            .Select(rows => rows.First() with { Count = rows.Sum(row => row.Count) })
            .OrderByDescending(row => row.Count)
            .ThenBy(row => row.Cause, StringComparer.Ordinal);
        return new(parts.Sum(part => part.Resolved), [.. unknown]);
    }

    /// <summary>
    /// Whether it is an import, a name, an attribute, a keyword or a definition. Nearly every <c>items[0]</c> and
    /// <c>a | b</c> is plain data, and counting those would drown the rest.
    /// </summary>
    internal static bool IsCounted(ApiUse apiUse) =>
        apiUse.IsCounted && apiUse.Use is ModuleUse or MemberUse or NameUse or KeywordUse or FunctionUse;

    private static bool IsOfProject(UseVerdict verdict) =>
        verdict.AtFloor is { } found && LookupSource.Of(found) is { IsProject: true };
}

/// <summary>The uses that are unknown for one reason.</summary>
/// <param name="Cause">A short, stable name, such as <c>unknown-receiver</c>.</param>
/// <param name="Reason">The same as a sentence.</param>
public sealed record UnknownUses(string Cause, string Reason, int Count);
