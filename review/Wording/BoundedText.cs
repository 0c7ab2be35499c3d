using System.Text;

namespace Floorwalker.Review.Wording;

/// <summary>Markdown that stays within a share of the 65,535 bytes that GitHub takes for one text.</summary>
internal sealed class BoundedText(int mostBytes)
{
    private const int SectionBytes = 3_000;

    private readonly StringBuilder _text = new();
    private int _bytes;

    /// <summary>A heading with a list, which ends with a count of what did not fit. Empty without items.</summary>
    public static string Section(string heading, IEnumerable<string> items, int mostBytes = SectionBytes)
    {
        var list = Fit(items.Select(item => $"- {item}\n"), '-', mostBytes);
        return list.Length == 0 ? "" : $"\n### {heading}\n\n{list}";
    }

    /// <summary>As many of the lines as fit, and then one that counts the rest.</summary>
    public static string Fit(IEnumerable<string> lines, char bullet, int mostBytes = SectionBytes)
    {
        var text = new BoundedText(mostBytes);
        var leftOut = 0;
        foreach (var line in lines)
        {
            if (!text.TryAppend(line))
            {
                leftOut++;
            }
        }

        return leftOut == 0 ? text.ToString() : $"{text}{bullet} and {leftOut} more\n";
    }

    /// <summary>False, from then on, once a part has not fitted.</summary>
    public bool TryAppend(string part)
    {
        _bytes += Encoding.UTF8.GetByteCount(part);
        if (_bytes > mostBytes)
        {
            return false;
        }

        _text.Append(part);
        return true;
    }

    public override string ToString() => _text.ToString();
}
