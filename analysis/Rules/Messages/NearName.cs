namespace Floorwalker.Analysis.Rules;

/// <summary>Finds what a misspelt name was meant to be.</summary>
public static class NearName
{
    /// <summary>Comparing two names costs the product of their lengths, so a longer one is passed over.</summary>
    private const int LongestCandidate = 100;

    private const int CharactersPerEdit = 3;

    /// <summary>The closest candidate within a third of the name's length in edits, or null.</summary>
    public static string? Find(string name, IEnumerable<string> candidates)
    {
        string? nearest = null;
        var allowedEdits = Math.Max(1, name.Length / CharactersPerEdit);
        foreach (var candidate in candidates.Order(StringComparer.Ordinal))
        {
            var lengthGap = Math.Abs(candidate.Length - name.Length);
            if (candidate == name || candidate.Length > LongestCandidate || lengthGap > allowedEdits)
            {
                continue;
            }

            var edits = EditDistance(Normalise(name), Normalise(candidate));
            if (edits <= allowedEdits)
            {
                nearest = candidate;
                allowedEdits = edits - 1;
            }
        }

        return nearest;
    }

    /// <summary>"unknown rule 'x'", then the near name, or else every name.</summary>
    public static string Unknown(string what, string name, IReadOnlyList<string> known)
    {
        var complaint = $"unknown {what} '{Quote.Plain(name)}'";
        if (Find(name, known) is { } near)
        {
            return $"{complaint}; did you mean '{near}'?";
        }

        return $"{complaint}; choose from {string.Join(", ", known)}";
    }

    private static string Normalise(string name) => name.ToLowerInvariant().Replace('_', '-');

    /// <summary>Counts insertions, deletions, changes, and swaps of two neighbours.</summary>
    private static int EditDistance(string from, string to)
    {
        var costs = new int[from.Length + 1, to.Length + 1];
        for (var i = 0; i <= from.Length; i++)
        {
            for (var j = 0; j <= to.Length; j++)
            {
                costs[i, j] = CostOfPrefixes(i, j);
            }
        }

        return costs[from.Length, to.Length];

        int CostOfPrefixes(int i, int j)
        {
            if (i == 0 || j == 0)
            {
                return i + j;
            }

            var byDeletion = costs[i - 1, j] + 1;
            var byInsertion = costs[i, j - 1] + 1;
            var changes = from[i - 1] == to[j - 1] ? 0 : 1;
            var byChange = costs[i - 1, j - 1] + changes;
            var cheapest = Math.Min(Math.Min(byDeletion, byInsertion), byChange);
            var isSwap = i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1];
            return isSwap ? Math.Min(cheapest, costs[i - 2, j - 2] + 1) : cheapest;
        }
    }
}
