using Antlr4.Runtime;
using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax.Tokens;
using static Floorwalker.Analysis.Syntax.Generated.PythonGrammar;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>Stops at the first error: a tree with a guessed repair could give false findings.</summary>
internal sealed class FirstErrorStrategy : IAntlrErrorStrategy
{
    public IToken RecoverInline(Parser recognizer) =>
        throw Error(recognizer, recognizer.GetExpectedTokens() is { Count: 1 } one ? one.MinElement : null);

    public void ReportError(Parser recognizer, RecognitionException e) => throw Error(recognizer, expected: null);

    public void Recover(Parser recognizer, RecognitionException e) => ReportError(recognizer, e);

    public bool InErrorRecoveryMode(Parser recognizer) => false;

    public void Reset(Parser recognizer)
    {
    }

    public void Sync(Parser recognizer)
    {
    }

    public void ReportMatch(Parser recognizer)
    {
    }

    private static UnreadableException Error(Parser recognizer, int? expected)
    {
        var found = (Token)recognizer.CurrentToken;
        return Refusal.Syntax(found.Span, expected switch
        {
            INDENT => "expected an indented block",
            null or NEWLINE or DEDENT or TokenConstants.EOF => $"unexpected {Describe(found.Type)}",
            NAME => $"expected a name, found {Describe(found.Type)}",
            { } type => $"expected {Describe(type)}, found {Describe(found.Type)}",
        });
    }

    private static string Describe(int type) => type switch
    {
        TokenConstants.EOF => "end of file",
        NEWLINE => "end of line",
        INDENT => "indent",
        DEDENT => "end of block",
        NAME => "name",
        INTEGER or FLOAT => "number",
        IMAGINARY => "imaginary number",
        STRING or FSTRING_START or TEXT => "string",
        TSTRING_START => "t-string",
        BYTES => "bytes",
        STRING_END => "end of string",
        FIELD_OPEN => "'{'",
        FIELD_CLOSE => "'}'",
        CONVERSION => "'!'",
        FORMAT => "format",
        OPEN_ITEMS => "'('",
        ASYNC_DEF or ASYNC_FOR or ASYNC_WITH => "'async'",
        _ => DefaultVocabulary.GetDisplayName(type),
    };
}
