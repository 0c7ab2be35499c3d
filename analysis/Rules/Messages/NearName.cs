namespace Floorwalker.Analysis.Rules;

/// <summary>Finds what a misspelt name was meant to be.</summary>
public static class NearName
{
    private const int Longest = 100;

    /// <summary>The closest candidate within a third of the name's length in edits, or null.</summary>
    public static string? Find(string name, IEnumerable<string> candidates)
    {
        var (nearest, least) = ((string?)null, Math.Max(1, name.Length / 3) + 1);
        foreach (var candidate in candidates.Where(one => one.Length <= Longest).Order(StringComparer.Ordinal))
        {
            if (candidate == name || Math.Abs(candidate.Length - name.Length) >= least)
            {
                continue;
            }

            var edits = Edits(Fold(name), Fold(candidate));
            if (edits < least)
            {
                (nearest, least) = (candidate, edits);
            }
        }

        return nearest;
    }

    /// <summary>"unknown rule 'x'", then the near name, or else every name.</summary>
    public static string Unknown(string what, string name, IReadOnlyList<string> known) =>
        $"unknown {what} '{Quote.Plain(name)}'; " + (Find(name, known) is { } near
            ? $"did you mean '{near}'?"
            : $"choose from {string.Join(", ", known)}");

    private static string Fold(string name) => name.ToLowerInvariant().Replace('_', '-');

    /// <summary>Insertions, deletions, changes, and swaps of two neighbours.</summary>
    private static int Edits(string from, string to)
    {
        var cost = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j : Math.Min(
                    Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                    cost[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[from.Length, to.Length];
    }
}
