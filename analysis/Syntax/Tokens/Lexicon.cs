using Floorwalker.Analysis.Syntax.Generated;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>A spelling and its type of token.</summary>
internal sealed record Word(string Text, int Type);

/// <summary>The grammar's keywords and operators, and the names lately seen.</summary>
internal static class Lexicon
{
    private const int RecentWords = 4096;
    private const int LongestRecentWord = 64;

    /// <summary>By first character, the longest first.</summary>
    private static readonly Word[]?[] Fixed = ReadVocabulary();

    /// <summary>Lets the uses of a name share one string. A table for each thread needs no lock.</summary>
    [ThreadStatic]
    private static Word?[]? _recent;

    public static Word? OperatorAt(ReadOnlySpan<char> text)
    {
        foreach (var word in Starting(text[0]))
        {
            if (word.Text.Length == 1 || text.StartsWith(word.Text))
            {
                return word;
            }
        }

        return null;
    }

    /// <summary>The keyword of this spelling, or else a name or a number of the given type.</summary>
    public static Word WordFor(ReadOnlySpan<char> text, int type)
    {
        if (text.Length > LongestRecentWord)
        {
            return new Word(text.ToString(), type);
        }

        var hash = 0u;
        foreach (var character in text)
        {
            hash = (hash * 31) + character;
        }

        ref var recent = ref (_recent ??= new Word?[RecentWords])[hash % RecentWords];
        return recent is not null && text.SequenceEqual(recent.Text)
            ? recent
            : recent = Keyword(text) ?? new Word(text.ToString(), type);
    }

    private static Word? Keyword(ReadOnlySpan<char> text)
    {
        foreach (var word in Starting(text[0]))
        {
            if (text.SequenceEqual(word.Text))
            {
                return word;
            }
        }

        return null;
    }

    private static Word[] Starting(char first) => (first < Fixed.Length ? Fixed[first] : null) ?? [];

    private static Word[]?[] ReadVocabulary()
    {
        var words = new Word[]?[128];
        for (var type = 1; PythonGrammar.DefaultVocabulary.GetSymbolicName(type) is not null; type++)
        {
            if (PythonGrammar.DefaultVocabulary.GetLiteralName(type) is ['\'', .. var text, '\''])
            {
                words[text[0]] = [.. words[text[0]] ?? [], new Word(text, type)];
                Array.Sort(words[text[0]]!, static (a, b) => b.Text.Length - a.Text.Length);
            }
        }

        return words;
    }
}
