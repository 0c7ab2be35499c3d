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
        var glob = line.TrimEnd(' ');
        var endsInEscapedSpace = glob.EndsWith('\\') && glob.Length < line.Length;
        if (endsInEscapedSpace)
        {
            glob += ' ';
        }

        var isNegated = glob.StartsWith('!');
        if (isNegated)
        {
            glob = glob[1..];
        }

        var isForFolders = glob.EndsWith('/');
        if (isForFolders)
        {
            glob = glob[..^1];
        }

        if (line.StartsWith('#') || glob.Length == 0)
        {
            return null;
        }

        var relative = glob.StartsWith('/') ? glob[1..] : glob;
        return new IgnorePattern(relative.Split('/'), IsAnchored: glob.Contains('/'), isForFolders, isNegated);
    }

    /// <param name="path">From the folder of the pattern's file.</param>
    public bool Matches(ReadOnlySpan<char> path, bool isFolder)
    {
        if (IsForFolders && !isFolder)
        {
            return false;
        }

        var name = path[(path.LastIndexOf('/') + 1)..];
        if (IsAnchored)
        {
            // The last part turns nearly every path away before it is split.
            var endFits = Parts[^1] == AnyDepth || MatchesName(Parts[^1], name);
            return endFits && MatchesParts(path.ToString().Split('/'));
        }

        return MatchesName(Parts[0], name);
    }

    // Both matchers go back only to the last wildcard, which keeps them from taking exponential time.
    private bool MatchesParts(string[] names)
    {
        var part = 0;
        var name = 0;
        var afterWildcard = -1;
        var resumeAt = 0;
        while (name < names.Length)
        {
            if (part < Parts.Length && Parts[part] == AnyDepth)
            {
                part++;
                afterWildcard = part;
                resumeAt = name;
            }
            else if (part < Parts.Length && MatchesName(Parts[part], names[name]))
            {
                part++;
                name++;
            }
            else if (afterWildcard >= 0)
            {
                resumeAt++;
                part = afterWildcard;
                name = resumeAt;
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
        var inGlob = 0;
        var inName = 0;
        var afterWildcard = -1;
        var resumeAt = 0;
        while (inName < name.Length)
        {
            if (glob[inGlob..] is ['*', ..])
            {
                inGlob++;
                afterWildcard = inGlob;
                resumeAt = inName;
            }
            else if (Step(glob[inGlob..], name[inName]) is > 0 and var length)
            {
                inGlob += length;
                inName++;
            }
            else if (afterWildcard >= 0)
            {
                resumeAt++;
                inGlob = afterWildcard;
                inName = resumeAt;
            }
            else
            {
                return false;
            }
        }

        return !glob[inGlob..].ContainsAnyExcept('*');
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
        var first = isNegated ? 2 : 1;
        var isListed = false;
        for (var at = first; at < glob.Length; at++)
        {
            if (glob[at] == ']' && at > first)
            {
                return isListed == isNegated ? 0 : at + 1;
            }

            if (glob[at..] is ['\\', _, ..])
            {
                at++;
            }

            var low = glob[at];
            if (glob[at..] is [_, '-', not ']', ..])
            {
                at += 2;
            }

            var high = glob[at];
            isListed |= character == low || (low <= character && character <= high);
        }

        return 0;
    }
}
