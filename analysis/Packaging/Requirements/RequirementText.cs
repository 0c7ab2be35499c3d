namespace Floorwalker.Analysis.Packaging;

/// <summary>The parts of a requirement, <c>name[extras] (specifier) ; marker</c> or <c>name @ address</c>.</summary>
/// <param name="SpecifierStart">Where the specifier stands in the text, or would stand.</param>
internal sealed record RequirementText(
    string Name, string[] Extras, string Specifier, int SpecifierStart, string? Address, string? Marker)
{
    private const StringSplitOptions Tidy = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;

    public static RequirementText? Split(string text)
    {
        var start = SkipSpace(text, 0);
        var end = start;
        while (end < text.Length && PackageName.IsNameCharacter(text[end]))
        {
            end++;
        }

        var name = text[start..end];
        string[] extras = [];
        var next = SkipSpace(text, end);
        if (text.AsSpan(next) is ['[', ..] && text.IndexOf(']', next) is > 0 and var close)
        {
            extras = text[(next + 1)..close].Split(',', Tidy);
            end = close + 1;
            next = SkipSpace(text, end);
        }

        if (!PackageName.IsValid(name) || !Array.TrueForAll(extras, PackageName.IsValid))
        {
            return null;
        }

        var isDirect = text.AsSpan(next) is ['@', ..];
        var semicolon = isDirect ? EndOfAddress(text, next) : text.IndexOf(';', next);
        var marker = semicolon < 0 ? null : text[(semicolon + 1)..];
        var middle = text[next..(semicolon < 0 ? text.Length : semicolon)].TrimEnd();
        return middle switch
        {
            "" => new(name, extras, "", end, null, marker),
            ['@', _, ..] => new(name, extras, "", end, middle[1..].Trim(), marker),
            ['(', .. var inner, ')'] => new(name, extras, inner, next + 1, null, marker),
            ['<' or '>' or '=' or '!' or '~' or '^', ..] => new(name, extras, middle, next, null, marker),
            _ => null,
        };
    }

    /// <summary>An address may hold a semicolon, so only one beside a space starts the marker.</summary>
    private static int EndOfAddress(string text, int start)
    {
        for (var at = text.IndexOf(';', start); at >= 0; at = text.IndexOf(';', at + 1))
        {
            if (char.IsWhiteSpace(text[at - 1]) || SkipSpace(text, at + 1) > at + 1)
            {
                return at;
            }
        }

        return -1;
    }

    private static int SkipSpace(string text, int at) => text.Length - text.AsSpan(at).TrimStart().Length;
}
