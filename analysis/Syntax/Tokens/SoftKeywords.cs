using Floorwalker.Analysis.Sources;
using static Floorwalker.Analysis.Syntax.Generated.PythonGrammar;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>Settles the tokens whose meaning depends on their neighbours, so that one token decides a rule.</summary>
internal sealed class SoftKeywords(Lookahead ahead)
{
    /// <summary>For each depth of block up to the present one, whether it is the body of a <c>match</c>.</summary>
    private readonly bool[] _holdsCases = new bool[Limits.Nesting + 2];
    private int _depth;
    private int _previous = NEWLINE;
    private bool _hasAsync;

    private bool StartsLine => _previous is NEWLINE or INDENT or DEDENT;

    private bool StartsStatement => StartsLine || _previous is SEMICOLON or COLON;

    /// <summary>The final type of the token just taken.</summary>
    public int Settle(int type) => _previous = type switch
    {
        INDENT or DEDENT => Shift(type),
        MATCH => StartsLine && OpensMatch() ? MATCH : NAME,
        CASE => StartsLine && _holdsCases[_depth] ? CASE : NAME,
        TYPE => StartsStatement && IsName(ahead[0]) ? TYPE : NAME,
        LAZY => StartsStatement && ahead[0] is IMPORT or FROM ? LAZY : NAME,
        ASYNC => Async(),
        AWAIT => Awaits() ? AWAIT : NAME,
        OPEN_PAREN when _previous == WITH && HoldsItems() => OPEN_ITEMS,
        _ => type,
    };

    private static bool IsName(int type) => type is NAME or MATCH or CASE or TYPE or LAZY or ASYNC or AWAIT;

    private static bool IsAtom(int type) =>
        IsName(type) || type is INTEGER or FLOAT or IMAGINARY or STRING or BYTES or NONE or TRUE or FALSE or ELLIPSIS;

    private static bool StartsAtom(int type) =>
        IsAtom(type) || type is OPEN_PAREN or OPEN_BRACKET or OPEN_BRACE or FSTRING_START or TSTRING_START;

    private static bool EndsAtom(int type) =>
        IsAtom(type) || type is CLOSE_PAREN or CLOSE_BRACKET or CLOSE_BRACE or STRING_END;

    private int Shift(int type)
    {
        _holdsCases[_depth] &= type == INDENT;
        _depth += type == INDENT ? 1 : -1;
        return type;
    }

    /// <summary>No other statement starts with a name and ends its line with a colon.</summary>
    private bool OpensMatch()
    {
        if (!StartsAtom(ahead[0]) && ahead[0] is not (STAR or MINUS or PLUS or TILDE or NOT or LAMBDA))
        {
            return false;
        }

        var last = 0;
        while (ahead[last + 1] != NEWLINE)
        {
            last++;
        }

        var endsWithColon = ahead[last] == COLON;
        _holdsCases[_depth + 1] = endsWithColon;
        return endsWithColon;
    }

    /// <summary>Up to 3.6 it could also be a name, as in <c>[async for async in modes]</c>.</summary>
    private int Async()
    {
        var type = ahead[0] switch
        {
            DEF => ASYNC_DEF,
            WITH => ASYNC_WITH,
            FOR when StartsLine || EndsAtom(_previous) => ASYNC_FOR,
            _ => NAME,
        };
        _hasAsync |= type != NAME;
        return type;
    }

    /// <summary>Up to 3.6, <c>await(job)</c> outside a coroutine was a call.</summary>
    private bool Awaits() =>
        _previous is not (DOT or DEF or CLASS)
        && StartsAtom(ahead[0])
        && (_hasAsync || ahead[0] is not (OPEN_PAREN or OPEN_BRACKET));

    /// <summary>Whether the parenthesis after <c>with</c> holds the items, and is not part of the first.</summary>
    private bool HoldsItems()
    {
        var (depth, index, hasItems) = (0, 0, false);
        for (; depth >= 0; index++)
        {
            switch (ahead[index])
            {
                case OPEN_PAREN or OPEN_BRACKET or OPEN_BRACE or FIELD_OPEN:
                    depth++;
                    break;
                case CLOSE_PAREN or CLOSE_BRACKET or CLOSE_BRACE or FIELD_CLOSE:
                    depth--;
                    break;
                case AS or COMMA when depth == 0:
                    hasItems = true;
                    break;
                case FOR or WALRUS or YIELD when depth == 0:
                case STAR when depth == 0 && (index == 0 || ahead[index - 1] == COMMA):
                    return false;
            }
        }

        return hasItems && ahead[index] == COLON;
    }
}
