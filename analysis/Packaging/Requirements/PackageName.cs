using System.Text;

namespace Floorwalker.Analysis.Packaging;

/// <summary>The names of distributions and extras.</summary>
public static class PackageName
{
    /// <summary>Lower case, with each run of <c>-</c>, <c>_</c> and <c>.</c> as one <c>-</c>.</summary>
    public static string Normalize(string name)
    {
        var normal = new StringBuilder(name.Length);
        foreach (var c in name)
        {
            if (!IsSeparator(c))
            {
                normal.Append(char.ToLowerInvariant(c));
            }
            else if (normal.Length == 0 || normal[^1] != '-')
            {
                normal.Append('-');
            }
        }

        return normal.ToString();
    }

    /// <summary>A valid name is safe in an address and in a path.</summary>
    public static bool IsValid(string name) =>
        name.Length > 0 && char.IsAsciiLetterOrDigit(name[0]) && char.IsAsciiLetterOrDigit(name[^1])
        && name.All(IsNameCharacter);

    internal static bool IsNameCharacter(char c) => char.IsAsciiLetterOrDigit(c) || IsSeparator(c);

    private static bool IsSeparator(char c) => c is '-' or '_' or '.';
}
