using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Syntax.Tokens;

/// <summary>The open blocks, by how far each is indented.</summary>
internal sealed class Indentation
{
    private IndentedBlock _innermost = new(0, 0, 0, null);

    /// <summary>Moves over a line's indentation.</summary>
    /// <returns>1 when the line opens a block, otherwise minus the number that it closes.</returns>
    public int Read(Cursor cursor)
    {
        var (width, count) = Measure(cursor);
        while (cursor.Current == '\\' && cursor.Peek(1) == '\n')
        {
            // Of continued lines, the first that is indented counts.
            cursor.AdvanceOver(2);
            var continued = Measure(cursor);
            (width, count) = width > 0 ? (width, count) : continued;
        }

        if (cursor.Current is '#' or '\n' or Cursor.End)
        {
            return 0;
        }

        var before = _innermost.Depth;
        cursor.StartToken();
        if (width > _innermost.Width && count > _innermost.Count)
        {
            if (before >= Limits.Nesting)
            {
                throw Refusal.TooNested(cursor.TokenSpan);
            }

            _innermost = new IndentedBlock(width, count, before + 1, _innermost);
        }

        while (width < _innermost.Width)
        {
            _innermost = _innermost.Outer!;
        }

        if (width == _innermost.Width && count == _innermost.Count)
        {
            return _innermost.Depth - before;
        }

        var isMisaligned = width != _innermost.Width && before != _innermost.Depth;
        var problem = isMisaligned ? "matches no outer block" : "mixes tabs and spaces";
        throw cursor.Error($"the indentation {problem}");
    }

    /// <summary>Closes a block that is still open at the end of the file, if there is one.</summary>
    public bool Close()
    {
        var outer = _innermost.Outer;
        _innermost = outer ?? _innermost;
        return outer is not null;
    }

    private static (int Width, int Count) Measure(Cursor cursor)
    {
        var (width, count) = (0, 0);
        for (; ; cursor.Advance())
        {
            switch (cursor.Current)
            {
                case ' ':
                    (width, count) = (width + 1, count + 1);
                    break;
                case '\t':
                    (width, count) = (width + 8 - (width % 8), count + 1);
                    break;
                case '\f':
                    (width, count) = (0, 0);
                    break;
                default:
                    return (width, count);
            }
        }
    }

    /// <param name="Width">With a tab stop every eight columns.</param>
    /// <param name="Count">With a tab as one column. Python wants both measures to agree.</param>
    private sealed record IndentedBlock(int Width, int Count, int Depth, IndentedBlock? Outer);
}
