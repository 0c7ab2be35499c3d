using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax.Generated;
using Floorwalker.Analysis.Syntax.Notebooks;
using Floorwalker.Analysis.Syntax.Tokens;

namespace Floorwalker.Analysis.Syntax;

/// <summary>Reads Python 3.6 to 3.15. Parses share no state, so any number can run at once.</summary>
internal static class PythonParser
{
    /// <summary>Parses a file of a project, which its path may show to be a notebook.</summary>
    /// <inheritdoc cref="Parse(string, MemoryMeter)"/>
    public static SyntaxTree ParseFile(string path, byte[] source, MemoryMeter meter) =>
        TreePath.IsNotebook(path) ? Notebook.Parse(source, meter) : Parse(source, meter);

    /// <inheritdoc cref="Parse(string, MemoryMeter)"/>
    public static SyntaxTree Parse(byte[] source) => Parse(source, new MemoryMeter());

    /// <inheritdoc cref="Parse(string, MemoryMeter)"/>
    public static SyntaxTree Parse(string text) => Parse(text, new MemoryMeter());

    /// <inheritdoc cref="Parse(string, MemoryMeter)"/>
    public static SyntaxTree Parse(byte[] source, MemoryMeter meter)
    {
        if (source.Length > Limits.FileBytes)
        {
            throw UnreadableException.TooLarge();
        }

        return Parse(SourceDecoding.Decode(source), meter);
    }

    /// <exception cref="UnreadableException">It is not Python, or it is past a limit.</exception>
    public static SyntaxTree Parse(string text, MemoryMeter meter)
    {
        try
        {
            var cursor = new Cursor(text);
            meter.Add(((long)text.Length * TokenCost.Character) + ((long)cursor.Text.Count('\n') * TokenCost.Line));
            var tokenizer = new Tokenizer(cursor, meter);
            var file = GrammarOver(tokenizer).file();
            file.CheckHeight();
            return new SyntaxTree(cursor.Text, file.Body, tokenizer.Comments, tokenizer.Dates.Found) { Meter = meter };
        }
        catch (OutOfMemoryException error)
        {
            // Only the half-built tree is lost, and its memory is free again for the next file.
            throw new UnreadableException("it is too large to parse in the memory available", error);
        }
    }

    /// <summary>Reads a string annotation; null when it is no expression. Spans count from its start.</summary>
    /// <param name="meter">That of the file which holds the string.</param>
    /// <exception cref="UnreadableException">The file has already gone past its limit of memory.</exception>
    public static Expression? ParseExpression(string text, MemoryMeter? meter = null)
    {
        meter ??= new MemoryMeter();
        meter.Add((long)text.Length * TokenCost.Character);
        try
        {
            var tokenizer = new Tokenizer(new Cursor(text), meter) { JoinsLines = true };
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
