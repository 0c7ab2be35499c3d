namespace Floorwalker.Cli.Workspaces;

/// <summary>
/// One line of a <c>.gitignore</c>. The libraries for this build a regular expression for each line, which for the
/// usual Python template costs more than a small check, and they disagree with git on anchors and brackets.
/// </summary>
/// <param name="Parts">The glob of each part of a path; a pattern without a slash has one, for the last part.</param>
internal sealed record IgnorePattern(string[] Parts, bool IsAnchored, bool IsForFolders, bool IsNegated)
{
    private const string AnyDepth = "**";

    /// <summary>Null for a blank line or a comment.</summary>
    public static IgnorePattern? Parse(string line)
    {
        var text = line.TrimEnd(' ');
        text = text.EndsWith('\\') && text.Length < line.Length ? text + ' ' : text;
        var isNegated = text.StartsWith('!');
        var glob = text[(isNegated ? 1 : 0)..];
        var isForFolders = glob.EndsWith('/');
        glob = isForFolders ? glob[..^1] : glob;
        return text.StartsWith('#') || glob.Length == 0
            ? null
            : new((glob[0] == '/' ? glob[1..] : glob).Split('/'), glob.Contains('/'), isForFolders, isNegated);
    }

    /// <param name="path">From the folder of the pattern's file.</param>
    public bool Matches(ReadOnlySpan<char> path, bool isFolder) =>
        (isFolder || !IsForFolders)
        && (IsAnchored
            ? MatchesParts(path.ToString().Split('/'))
            : MatchesName(Parts[0], path[(path.LastIndexOf('/') + 1)..]));

    // Both matchers go back only to the last wildcard, which keeps them from taking exponential time.
    private bool MatchesParts(string[] names)
    {
        var (part, name, star, resume) = (0, 0, -1, 0);
        while (name < names.Length)
        {
            if (part < Parts.Length && Parts[part] == AnyDepth)
            {
                (star, resume) = (++part, name);
            }
            else if (part < Parts.Length && MatchesName(Parts[part], names[name]))
            {
                (part, name) = (part + 1, name + 1);
            }
            else if (star >= 0)
            {
                (part, name) = (star, ++resume);
            }
            else
            {
                return false;
            }
        }

        return part == Parts.Length;
    }

    private static bool MatchesName(ReadOnlySpan<char> glob, ReadOnlySpan<char> name)
    {
        var (at, next, star, resume) = (0, 0, -1, 0);
        while (next < name.Length)
        {
            if (glob[at..] is ['*', ..])
            {
                (star, resume) = (++at, next);
            }
            else if (Step(glob[at..], name[next]) is > 0 and var length)
            {
                (at, next) = (at + length, next + 1);
            }
            else if (star >= 0)
            {
                (at, next) = (star, ++resume);
            }
            else
            {
                return false;
            }
        }

        return !glob[at..].ContainsAnyExcept('*');
    }

    /// <summary>How much of a glob one character uses up; 0 when it does not match.</summary>
    private static int Step(ReadOnlySpan<char> glob, char character) => glob switch
    {
        [] or ['\\'] => 0,
        ['?', ..] => 1,
        ['\\', var escaped, ..] => escaped == character ? 2 : 0,
        ['[', ..] => StepInBrackets(glob, character),
        [var literal, ..] => literal == character ? 1 : 0,
    };

    private static int StepInBrackets(ReadOnlySpan<char> glob, char character)
    {
        var isNegated = glob is [_, '!' or '^', ..];
        var (first, isListed) = (isNegated ? 2 : 1, false);
        for (var at = first; at < glob.Length; at++)
        {
            if (glob[at] == ']' && at > first)
            {
                return isListed == isNegated ? 0 : at + 1;
            }

            at += glob[at..] is ['\\', _, ..] ? 1 : 0;
            var low = glob[at];
            at += glob[at..] is [_, '-', not ']', ..] ? 2 : 0;
            isListed |= character == low || (low <= character && character <= glob[at]);
        }

        return 0;
    }
}
