using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>A place in the source, and the start of the token that is being read.</summary>
internal sealed class Cursor
{
    /// <summary>What is read past the end. Python allows it nowhere in a file.</summary>
    public const char End = '\0';

    private int _line = 1;
    private int _lineStart;
    private int _tokenLine;
    private int _tokenColumn;

    public Cursor(string text)
    {
        if (text.Length > Limits.FileBytes)
        {
            throw UnreadableException.TooLarge();
        }

        Text = text.Contains('\r') ? text.Replace("\r\n", "\n").Replace('\r', '\n') : text;
        if (Text.IndexOf(End) is >= 0 and var index)
        {
            AdvanceOver(index);
            throw Error("a null character");
        }
    }

    /// <summary>The source, with <c>\n</c> for every line end.</summary>
    public string Text { get; }

    public int Offset { get; private set; }

    public int TokenOffset { get; private set; }

    public char Current => Peek(0);

    public ReadOnlySpan<char> Rest => Text.AsSpan(Offset);

    public ReadOnlySpan<char> TokenText => Text.AsSpan(TokenOffset, Offset - TokenOffset);

    public Span TokenSpan => new(_tokenLine, _tokenColumn, _line, Column);

    private int Column => Offset - _lineStart + 1;

    public char Peek(int ahead) => (uint)(Offset + ahead) < (uint)Text.Length ? Text[Offset + ahead] : End;

    /// <summary>Moves within the line.</summary>
    public void Advance(int count = 1) => Offset += count;

    /// <summary>Moves over the line end that is next.</summary>
    public void AdvanceLine()
    {
        _line++;
        Offset++;
        _lineStart = Offset;
    }

    /// <summary>Moves over text that may hold line ends.</summary>
    public void AdvanceOver(int count)
    {
        var end = Offset + count;
        while (Text.AsSpan(Offset, end - Offset).IndexOf('\n') is >= 0 and var length)
        {
            Advance(length);
            AdvanceLine();
        }

        Offset = end;
    }

    public void StartToken() => (TokenOffset, _tokenLine, _tokenColumn) = (Offset, _line, Column);

    public Token Finish(int type, string text = "") => new(type, text, TokenSpan);

    public UnreadableException Error(string problem) => Refusal.Syntax(new Span(_line, Column, _line, Column), problem);
}
