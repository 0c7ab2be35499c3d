using Floorwalker.Analysis.Sources;
using Floorwalker.Analysis.Syntax.Generated;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>An open bracket, f-string or field, linked to the one around it.</summary>
internal sealed class Enclosure
{
    private readonly int _depth;

    public Enclosure(Token opener, Enclosure? outer)
    {
        Opener = opener;
        Outer = outer;
        IsField = opener.Type == PythonGrammar.FIELD_OPEN;
        _depth = (outer?._depth ?? 0) + 1;
        if (_depth > Limits.Nesting)
        {
            throw Refusal.TooNested(opener.Span);
        }
    }

    public Token Opener { get; }

    public Enclosure? Outer { get; }

    public bool IsField { get; }

    /// <summary>Of an f-string, or of the one that holds a field.</summary>
    public Quoting Quoting { get; init; }

    /// <summary>Where a field's expression starts in the source.</summary>
    public int Offset { get; init; }

    /// <summary>Text is next, not code: always in an f-string, and in a field from its format on.</summary>
    public bool IsInText { get; set; }
}
