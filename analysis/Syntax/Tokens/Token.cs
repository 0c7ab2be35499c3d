using Antlr4.Runtime;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <param name="text">A name normalised, a string decoded, anything else as it is spelt.</param>
internal sealed class Token(int type, string text, Span span) : IToken
{
    public int Type { get; set; } = type;

    public string Text { get; } = text;

    public Span Span { get; } = span;

    public Identifier Identifier => new(Text, Span);

    int IToken.Line => Span.Line;

    int IToken.Column => Span.Column - 1;

    int IToken.Channel => TokenConstants.DefaultChannel;

    int IToken.TokenIndex => -1;

    int IToken.StartIndex => -1;

    int IToken.StopIndex => -1;

    ITokenSource? IToken.TokenSource => null;

    ICharStream? IToken.InputStream => null;

    /// <summary>From the start of this token to the end of that one.</summary>
    public Span To(Token last) => new(Span.Line, Span.Column, last.Span.EndLine, last.Span.EndColumn);
}
