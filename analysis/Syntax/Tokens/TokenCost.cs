using static Floorwalker.Analysis.Syntax.Generated.PythonGrammar;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>
/// The bytes of memory that each part of a file takes until the file has been checked: its node, its term, its use
/// and what is remembered of its value. Measured on files that repeat one statement.
/// </summary>
internal static class TokenCost
{
    /// <summary>The file's bytes, its text, and the values of its strings.</summary>
    public const int Character = 6;

    public const int Line = 24;

    public const int Comment = 100;

    /// <summary>A piece of syntax that needs a newer Python, with its version.</summary>
    public const int DatedSyntax = 160;

    public static int Of(int type) => type switch
    {
        DEF or CLASS or LAMBDA or FOR or IMPORT => 520,
        NAME or MATCH or CASE or TYPE or LAZY or ASYNC or AWAIT => 420,
        OPEN_PAREN or OPEN_BRACKET or OPEN_BRACE => 240,
        IF or ELIF or WHILE or TRY or EXCEPT or WITH or AND or OR or ASSERT => 240,
        COMMA or COLON or DOT or CLOSE_PAREN or CLOSE_BRACKET or CLOSE_BRACE => 16,
        NEWLINE or SEMICOLON => 48,
        _ => 110,
    };
}
