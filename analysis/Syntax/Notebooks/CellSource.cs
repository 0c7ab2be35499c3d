using System.Text;
using Floorwalker.Analysis.Sources;

namespace Floorwalker.Analysis.Syntax.Notebooks;

/// <summary>Joins the strings in which a notebook stores a cell, and cuts them into lines.</summary>
internal sealed class CellSource
{
    /// <summary>Each line costs far more memory than its bytes, before the parser can count it.</summary>
    public const int MostLines = 200_000;

    private readonly List<CellLine> _lines = [];
    private readonly StringBuilder _open = new();
    private int _openedAt;

    public static UnreadableException TooManyLines() => new($"the notebook has more than {MostLines:N0} lines of code");

    public void Append(string piece, int fileLine)
    {
        var rest = piece.Replace("\r\n", "\n").Replace('\r', '\n').AsSpan();
        while (!rest.IsEmpty)
        {
            if (_open.Length == 0)
            {
                _openedAt = fileLine;
            }

            var end = rest.IndexOf('\n');
            if (end < 0)
            {
                _open.Append(rest);
                return;
            }

            _open.Append(rest[..end]);
            EndLine();
            rest = rest[(end + 1)..];
        }
    }

    public List<CellLine> Finish()
    {
        if (_open.Length > 0)
        {
            EndLine();
        }

        return _lines;
    }

    private void EndLine()
    {
        if (_lines.Count == MostLines)
        {
            throw TooManyLines();
        }

        _lines.Add(new(_open.ToString(), _openedAt));
        _open.Clear();
    }
}
