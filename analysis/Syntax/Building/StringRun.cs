using Floorwalker.Analysis.Syntax.Tokens;

namespace Floorwalker.Analysis.Syntax.Building;

/// <summary>Strings that stand side by side, which are one expression.</summary>
internal struct StringRun
{
    private Series<Expression> _parts;
    private bool _isFormatted;

    public void AddText(Token token) => _parts.Add(Literals.Of(token));

    /// <summary>Adds the text and the fields of an f-string or a t-string.</summary>
    public void AddPieces(Series<Expression> pieces)
    {
        _isFormatted = true;
        for (var index = 0; index < pieces.Count; index++)
        {
            _parts.Add(pieces[index]);
        }
    }

    public readonly Expression Build(Span span, bool isTemplate)
    {
        if (_isFormatted)
        {
            return new FormattedString(span, _parts.Build(), isTemplate);
        }

        var first = (LiteralExpression)_parts[0];
        if (_parts.Count == 1)
        {
            return first;
        }

        var texts = new string[_parts.Count];
        for (var index = 0; index < texts.Length; index++)
        {
            texts[index] = ((LiteralExpression)_parts[index]).Value;
        }

        return new LiteralExpression(span, first.Kind, string.Concat(texts));
    }
}
