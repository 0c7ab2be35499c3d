using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax.Generated;
using Floorwalker.Analysis.Syntax.Tokens;

namespace Floorwalker.Analysis.Syntax;

/// <summary>Reads Python 3.6 to 3.15. Parses share no state, so any number can run at once.</summary>
internal static class PythonParser
{
    /// <exception cref="UnreadableException">It is not Python, or it is past a limit.</exception>
    public static SyntaxTree Parse(byte[] source) =>
        source.Length > Limits.FileBytes ? throw Refusal.TooLarge() : Parse(SourceDecoding.Decode(source));

    /// <exception cref="UnreadableException">It is not Python, or it is past a limit.</exception>
    public static SyntaxTree Parse(string text)
    {
        try
        {
            var cursor = new Cursor(text);
            var tokenizer = new Tokenizer(cursor, new SyntaxDates());
            var file = GrammarOver(tokenizer).file();
            file.CheckHeight();
            return new SyntaxTree(cursor.Text, file.Body, tokenizer.Comments, tokenizer.Dates.Found);
        }
        catch (OutOfMemoryException error)
        {
            // Only the half-built tree is lost, and its memory is free again for the next file.
            throw new UnreadableException("it is too large to parse in the memory available", error);
        }
    }

    /// <summary>Reads a string annotation; null when it is no expression. Spans count from its start.</summary>
    public static Expression? ParseExpression(string text)
    {
        try
        {
            var tokenizer = new Tokenizer(new Cursor(text), new SyntaxDates()) { JoinsLines = true };
            var lone = GrammarOver(tokenizer).loneExpression();
            lone.CheckHeight();
            return lone.Node;
        }
        catch (UnreadableException)
        {
            return null;
        }
    }

    // Without writers, ANTLR would load the console.
    private static PythonGrammar GrammarOver(Tokenizer tokenizer) =>
        new(new TokenStream(tokenizer), TextWriter.Null, TextWriter.Null);
}
