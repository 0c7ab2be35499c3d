using Antlr4.Runtime;
using Antlr4.Runtime.Misc;
using static Floorwalker.Analysis.Syntax.Generated.PythonGrammar;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>
/// Hands the parser one token at a time. ANTLR's own streams keep tokens for prediction to return to, which an LL(1)
/// grammar never does, so what only prediction calls is not supported.
/// </summary>
internal sealed class TokenStream : ITokenStream
{
    private readonly Lookahead _ahead;
    private readonly SoftKeywords _keywords;

    public TokenStream(Tokenizer tokenizer)
    {
        Dates = tokenizer.Dates;
        _ahead = new Lookahead(tokenizer);
        _keywords = new SoftKeywords(_ahead);
        Last = Current = Read();
    }

    /// <summary>The generated parser's constructor takes only a stream, so this reaches it here.</summary>
    public SyntaxDates Dates { get; }

    public Token Current { get; private set; }

    /// <summary>The last token consumed that is more than layout, which is where a node ends.</summary>
    public Token Last { get; private set; }

    public int Index { get; private set; }

    int IIntStream.Size => throw new NotSupportedException();

    string IIntStream.SourceName => IntStreamConstants.UnknownSourceName;

    ITokenSource ITokenStream.TokenSource => throw new NotSupportedException();

    public void Consume()
    {
        var consumed = Current;
        if (consumed.Type is not (NEWLINE or INDENT or DEDENT))
        {
            Last = consumed;
        }

        Index++;
        Current = Read();
        if (Current.Type is COMMA or SEMICOLON && Current.Type == consumed.Type)
        {
            throw Refusal.Syntax(Current.Span, $"unexpected '{Current.Text}'");
        }
    }

    public int LA(int i) => i == 1 ? Current.Type : throw new NotSupportedException();

    public IToken LT(int k) => k == 1 ? Current : throw new NotSupportedException();

    int IIntStream.Mark() => throw new NotSupportedException();

    void IIntStream.Release(int marker) => throw new NotSupportedException();

    void IIntStream.Seek(int index) => throw new NotSupportedException();

    IToken ITokenStream.Get(int i) => throw new NotSupportedException();

    string ITokenStream.GetText() => throw new NotSupportedException();

    string ITokenStream.GetText(Interval interval) => throw new NotSupportedException();

    string ITokenStream.GetText(RuleContext ctx) => throw new NotSupportedException();

    string ITokenStream.GetText(IToken start, IToken stop) => throw new NotSupportedException();

    private Token Read()
    {
        var token = _ahead.Take();
        token.Type = _keywords.Settle(token.Type);
        return token;
    }
}
